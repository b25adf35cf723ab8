import { isRemote, siteOfStore } from '../../src/model/caches/get-or-create.js';
import { titleOf } from '../../src/model/classes/routines.js';
import { callInWords } from '../../src/model/effects/callees.js';
import { holdsObject, holdsPromise } from './built-values.js';
import { isDoneFlag, notesFailure } from './done-flags.js';
import { type LateStore, lateStoresIn } from './late-stores.js';
import { type RaceHarm, raceHarmOf } from './harm.js';
import { holdsOthersBack, runsInTurn } from '../../src/model/lazy/taking-turns.js';
import { nameOfSlot } from '../../src/model/trace/place-declarations.js';
import { defineRule } from '../../src/rule-kit/contract.js';
import { shareTheSetUp } from './edits.js';
import { storeThePromise } from '../../src/rule-kit/shared-help.js';

/** What comes of the second run, and the label of the evidence. */
const harms: Record<RaceHarm['kind'], [string, string]> = {
  opens: [': {{step}} opens a second one, which nothing keeps', 'opened twice'],
  released: [', and only the last is ever released', 'releases only the one that is kept'],
  changed: [', and what is done to the one that is replaced is lost', 'reaches only one of them'],
  registers: [': {{step}} registers twice', 'runs for each caller'],
  changesWorld: [': {{step}} is done twice', 'runs for each caller'],
  drawsRandom: [': {{step}} gives each another value', 'differs for each caller'],
  abandons: [
    ': the second replaces {{step}}, so the promise of the first never settles',
    'replaced by the next caller',
  ],
  meets: [', though they are meant to share it', 'these calls overlap'],
  unshared: [', and do not share the promise', 'each of them passes this test'],
  setsUp: [': {{step}} runs twice', 'runs for each caller'],
};

function canRace({ cache, test }: LateStore): boolean {
  if (isRemote(cache) || notesFailure(cache) || !(isDoneFlag(cache) || holdsObject(cache) || holdsPromise(cache)))
    return false;
  return !holdsOthersBack(cache, test) && !runsInTurn(cache);
}

export default defineRule({
  messages: {
    slot: {
      problem:
        '`{{routine}}` fills `{{slot}}` only after waiting, so callers that overlap all find it empty and each build one{{harm}}',
      label: 'filled too late',
      help: storeThePromise,
    },
    flag: {
      problem: '`{{routine}}` sets `{{slot}}` only after waiting, so callers that overlap each run the set-up{{harm}}',
      label: 'set too late',
      help: storeThePromise,
    },
  },
  *check(file) {
    for (const stores of lateStoresIn(file)) {
      const races = stores.filter(canRace);
      if (!races.length) continue;

      const { cache, pause } = races[0]!;
      const harm = races.map((race) => raceHarmOf(race.cache)).find(Boolean);
      const [outcome, label] = harm ? harms[harm.kind] : ['', ''];
      yield {
        at: siteOfStore(cache),
        messageId: isDoneFlag(cache) ? 'flag' : 'slot',
        values: {
          routine: titleOf(cache.routine),
          slot: nameOfSlot(cache.store.place),
          harm: outcome.replace('{{step}}', () => callInWords(harm!.node)),
        },
        related: [
          { at: pause.node, label: 'other callers can come in here' },
          ...(harm ? [{ at: harm.node, label }] : []),
        ],
        suggestions: shareTheSetUp(cache),
        onlyPossible: !harm,
        cause: {
          at: cache.routine.fn,
          problem: `\`${titleOf(cache.routine)}\` runs its set-up for each caller that overlaps`,
        },
      };
    }
  },
});
