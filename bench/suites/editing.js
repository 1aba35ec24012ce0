/** The workloads that write to entities again and again. */
import { cycle } from '../keys.js';
import { editors } from '../peers/editors.js';

/** A library that copies every entity's slot for a write gets fewer calls in a run. */
export const callsFor = (copiesEverySlot, size) =>
  copiesEverySlot ? Math.ceil(1000 / size) : 1000;

/** Sets one field of each entity in turn. The state that it began with must stay as it was. */
export async function settingOneField(editor, form, entries) {
  const scores = new Map(entries.map(([id, { profile }]) => [id, profile.score]));
  const firstScores = new Map(scores);
  const { users, find, set } = await editors[editor](entries, form);
  const calls = callsFor(editor === 'immer' || editor === 'mutative', entries.length);
  const ids = [...scores.keys()];
  const nextId = cycle(ids);
  const first = { users, theme: 'dark' };
  const scoreIn = (state, id) => find(state.users, id).profile.score;
  const holds = (state, model) => ids.every((id) => scoreIn(state, id) === model.get(id));
  let state = first;
  let score = 0;
  return {
    calls,
    expected: true,
    run() {
      let id;
      for (let i = 0; i < calls; i++) state = set(state, (id = nextId()), --score);
      return scoreIn(state, id) === score;
    },
    verify() {
      const replayed = cycle(ids);
      for (let written = -1; written >= score; written--) scores.set(replayed(), written);
      return holds(state, scores) && holds(first, firstScores);
    },
  };
}
