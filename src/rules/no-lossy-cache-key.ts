import { type GetOrCreate, getOrCreatesIn, siteOfStore, usesCached } from '../model/caches/get-or-create.js';
import { titleOf } from '../model/classes/routines.js';
import {
  demandsArgumentsOnce,
  inputsLeftOutOfKey,
  isCollaborator,
  isHeededOnHit,
} from '../model/reuse/ignored-inputs.js';
import { type Input, inputsOf } from '../model/reuse/inputs.js';
import { freshKeyOf, joinedInputsOf, stringifiedInputOf, unnormalisedInputOf } from '../model/reuse/key-faults.js';
import { isSettledByCallers } from '../model/reuse/settled-inputs.js';
import { quote } from '../model/syntax/names.js';
import { defineRule, type Report } from './contract.js';

type Fault = Pick<Report<'ignored' | 'singleton' | 'joined' | 'stringified' | 'fresh' | 'raw'>, 'messageId' | 'values'>;

const listed = (inputs: readonly Input[]): string => inputs.map(({ name }) => `\`${name}\``).join(' and ');

function badKey(cache: GetOrCreate): Fault | undefined {
  const fresh = freshKeyOf(cache);
  if (fresh) return { messageId: 'fresh', values: { key: quote(fresh) } };
  const stringified = stringifiedInputOf(cache);
  if (stringified) return { messageId: 'stringified', values: { name: stringified.name } };
  const joined = joinedInputsOf(cache);
  if (joined) return { messageId: 'joined', values: { names: listed(joined) } };
  const raw = unnormalisedInputOf(cache);
  return raw && { messageId: 'raw', values: { name: raw.name } };
}

function ignoredArguments(cache: GetOrCreate): Fault | undefined {
  const ignored = inputsLeftOutOfKey(cache).filter(
    (input) => !isHeededOnHit(cache, input) && !isCollaborator(cache, input) && !isSettledByCallers(cache, input),
  );
  if (!ignored.length || demandsArgumentsOnce(cache)) return undefined;
  return { messageId: inputsOf(cache.keys).length ? 'ignored' : 'singleton', values: { names: listed(ignored) } };
}

export default defineRule({
  messages: {
    ignored: {
      problem:
        '`{{routine}}` builds the instance from {{names}} but leaves that out of the key, so the first caller wins',
      label: 'stored without {{names}} in the key',
      help: 'put {{names}} in the key, or throw on a hit that was made with another value',
    },
    singleton: {
      problem:
        '`{{routine}}` uses {{names}} only on its first call: later callers get an instance made from other values',
      label: 'one instance for any {{names}}',
      help: 'keep an instance for each {{names}}, or throw on a later call that passes another value',
    },
    joined: {
      problem: '`{{routine}}` joins {{names}} with nothing between them, so different arguments can get one instance',
      label: 'the keys of ("1", "23") and ("12", "3") are equal',
      help: 'use `JSON.stringify([…])`, or a separator that the parts cannot hold',
    },
    stringified: {
      problem:
        '`{{routine}}` turns the object `{{name}}` into "[object Object]" in the key, so all callers get one instance',
      label: 'the same key for any `{{name}}`',
      help: 'build the key from the fields of `{{name}}`, or with `JSON.stringify`',
    },
    fresh: {
      problem:
        '`{{routine}}` never finds its entry: the key `{{key}}` is a new object each time, and a `Map` compares identity',
      label: 'stored under a key that no one has',
      help: 'use a string key, such as `JSON.stringify({{key}})`',
    },
    raw: {
      problem:
        '`{{routine}}` builds from the normalised `{{name}}` but keys by the raw one, so one value gets several instances',
      label: 'stored under the raw `{{name}}`',
      help: 'normalise `{{name}}` first, and use the result for both',
    },
  },
  *check(file) {
    for (const cache of getOrCreatesIn(file)) {
      if (!cache.kept || !usesCached(cache)) continue;
      const fault = badKey(cache) ?? ignoredArguments(cache);
      if (fault)
        yield { at: siteOfStore(cache), ...fault, values: { ...fault.values, routine: titleOf(cache.routine) } };
    }
  },
});
