/** The data of the page, which the driver and each page make alike from one seed. */
import { words } from '../keys.js';
import { entitiesOf } from '../suites/entities.js';

export const SHOWN = 50;

export function issuesOf(size, random, kind) {
  const titles = words(size, random);
  return entitiesOf(size, random, kind).map(([, entity], i) => ({ ...entity, title: titles[i] }));
}

export const cellsOf = (issue) => [issue.id, issue.title, issue.profile.score];
