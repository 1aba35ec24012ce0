/**
 * Where one name's data lies: a log of numbered texts, and the parts of one snapshot. Each call is
 * all or nothing, and calls take effect in their order. What comes back is not trusted.
 */
export interface Disk {
  /** Everything. Throws if the numbers of the records have a gap. */
  load(): Promise<Stored>;
  /**
   * Appends `record`, if there is one, and gives the records from the number `from` on. A disk that
   * may have been deleted since it was last read only reads.
   */
  exchange(from: number, record?: string): Promise<unknown[]>;
  /** Puts a new snapshot in place, and gives whether it did. */
  replace(replacement: Replacement): Promise<boolean>;
  /** Undoes each `replace` that still needs this tab to run, so that it gives false. */
  abandon?(): void;
  clear(): Promise<void>;
  close(): void;
}

export interface Stored {
  /** The number of the first record. */
  readonly first: number;
  readonly records: unknown[];
  readonly parts: unknown[];
}

export interface Replacement {
  /** Nothing is written unless `accepts` accepts the records from the number `from` on. */
  readonly from: number;
  readonly accepts: (records: unknown[]) => boolean;
  readonly parts: string[];
  /** The record to append. */
  readonly marker: string;
  /** The records before this number are deleted. */
  readonly first: number;
  /** Called within `abandon`, if that undoes this replacement. */
  readonly onAbandoned?: () => void;
}
