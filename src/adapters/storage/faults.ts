/** The faults after which a tab may never write again. */
export class Halt extends Error {
  constructor(
    readonly status: 'failed' | 'outdated' | 'closed',
    reason: string,
  ) {
    super(reason);
  }
}

export function outdated(what: string): Halt {
  return new Halt('outdated', `it is stored with ${what}, so load the newer program`);
}

export function damaged(what: string): Error {
  return new Error(`${what} is damaged or missing`);
}
