import { type GetOrCreate } from '../../src/model/caches/cache.js';
import { getOrCreatesIn, siteOfStore } from '../../src/model/caches/get-or-create.js';
import { titleOf } from '../../src/model/classes/routines.js';
import { type Harm, harmOfIgnoring, servesFromCache } from './first-caller.js';
import { ignoredInputsOf } from './ignored-inputs.js';
import { inputsOf } from './inputs.js';
import { freshKeyOf, joinedInputsOf, unnormalisedInputOf } from './key-faults.js';
import { fieldsLeftOutOfKey } from './key-fields.js';
import { emptiedInputOf, stringifiedInputOf } from './lost-contents.js';

import { quote } from '../../src/model/syntax/names.js';
import { defineRule, type Report } from '../../src/rule-kit/contract.js';

type KeyFault = 'joined' | 'stringified' | 'emptied' | 'fresh' | 'freshDefault' | 'raw';
type Fault = Omit<Report<KeyFault | 'ignored' | 'singleton' | 'fields' | Harm['kind']>, 'at'>;

const MOST_LISTED = 3;

function listed(names: readonly string[]): string {
  const shown = names.slice(0, MOST_LISTED).map((name) => `\`${name}\``);
  return [...shown, ...(names.length > MOST_LISTED ? ['more'] : [])].join(' and ');
}

function badKey(cache: GetOrCreate): Fault | undefined {
  const fresh = freshKeyOf(cache);
  if (fresh?.defaultOf)
    return { messageId: 'freshDefault', values: { key: quote(fresh.node), name: fresh.defaultOf.name } };
  if (fresh) return { messageId: 'fresh', values: { key: quote(fresh.node) } };
  const stringified = stringifiedInputOf(cache);
  if (stringified) return { messageId: 'stringified', values: { name: stringified } };
  const emptied = emptiedInputOf(cache);
  if (emptied) return { messageId: 'emptied', values: { ...emptied } };
  const joined = cache.kept && joinedInputsOf(cache);
  return joined && { messageId: 'joined', values: { names: listed(joined.map(({ name }) => name)) } };
}

const evidence = { differs: 'gets what was made for an earlier call', job: "works with the first caller's value" };

function ignoredArguments(cache: GetOrCreate): Fault | undefined {
  const ignored = ignoredInputsOf(cache);
  if (!ignored.length) return undefined;
  const values = { names: listed(ignored.map(({ name }) => name)) };
  const harm = harmOfIgnoring(cache, ignored);
  if (!harm) return { messageId: inputsOf(cache.keys).length ? 'ignored' : 'singleton', values, onlyPossible: true };
  const related = harm.at && [{ at: harm.at, label: evidence[harm.kind as keyof typeof evidence] }];
  return { messageId: harm.kind, values, related };
}

function ignoredFields(cache: GetOrCreate): Fault | undefined {
  const fields = fieldsLeftOutOfKey(cache);
  if (!fields) return undefined;
  const { leftOut, isHarmful } = fields;
  return {
    messageId: 'fields',
    values: { names: listed(leftOut.map(({ spelling }) => spelling)) },
    related: [{ at: leftOut[0]!.node, label: 'the cached value depends on this' }],
    onlyPossible: !isHarmful,
  };
}

function rawKey(cache: GetOrCreate): Fault | undefined {
  const raw = unnormalisedInputOf(cache);
  // A second copy does harm where a class promises one instance for each value.
  return raw && { messageId: 'raw', values: { name: raw.name }, onlyPossible: cache.routine.cls !== cache.cls };
}

export default defineRule({
  messages: {
    ignored: {
      problem: '`{{routine}}` builds its value from {{names}} but leaves that out of the key, so the first caller wins',
      label: 'stored without {{names}} in the key',
      help: 'put {{names}} in the key, or throw on a hit that was made with another value',
    },
    singleton: {
      problem: '`{{routine}}` uses {{names}} only on its first call: later callers get what was made from other values',
      label: 'one instance for any {{names}}',
      help: 'keep an instance for each {{names}}, or throw on a later call that passes another value',
    },
    part: {
      problem:
        '`{{routine}}` builds its value from {{names}} too, but leaves that out of the key: a caller that differs only there gets the wrong one',
      label: 'stored without {{names}} in the key',
      help: 'put {{names}} in the key',
    },
    fields: {
      problem:
        '`{{routine}}` builds its value from {{names}}, which the key lacks: a caller that differs only there gets the wrong one',
      label: 'stored without {{names}} in the key',
      help: 'put {{names}} in the key',
    },
    differs: {
      problem:
        '`{{routine}}` is called with different values of {{names}}, and gives each call what it made for the first',
      label: 'stored without {{names}} in the key',
      help: 'keep a value for each {{names}}',
    },
    job: {
      problem: "`{{routine}}` does each caller's work with the {{names}} that the first caller passed",
      label: 'made once, from the first {{names}}',
      help: 'make it on each call, or keep one for each {{names}}',
    },
    built: {
      problem:
        '`{{routine}}` ignores {{names}} when it finds an instance, and gives one that was made from other values',
      label: 'kept for any {{names}}',
      help: 'keep an instance for each {{names}}, or throw on a later call that passes another value',
    },
    account: {
      problem:
        "`{{routine}}` keeps an instance that has the first caller's credentials, from {{names}}: later callers act as the first",
      label: 'shared whatever {{names}} says',
      help: 'keep an instance for each {{names}}, or throw on a later call that passes another value',
    },
    loaded: {
      problem: '`{{routine}}` keeps its answer for the first {{names}}, and gives it for every other one',
      label: 'one value for any {{names}}',
      help: 'keep the values in a `Map`, by {{names}}',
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
    emptied: {
      problem:
        '`{{routine}}` keys by the JSON of `{{name}}`, which is `{}` for any object of the type `{{kind}}`, so different arguments get one value',
      label: 'the same key for any `{{name}}`',
      help: 'put its contents in the key: `[...{{name}}]` for a collection, or else `String({{name}})`',
    },
    freshDefault: {
      problem:
        '`{{routine}}` never finds its entry when `{{name}}` is left out: the default `{{key}}` is a new object each time',
      label: 'stored under a key that no one has',
      help: 'make the default of `{{name}}` one constant, outside the function',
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
    for (const cache of getOrCreatesIn(file).filter(servesFromCache)) {
      const fault = badKey(cache) ?? ignoredArguments(cache) ?? ignoredFields(cache) ?? rawKey(cache);
      if (fault)
        yield { at: siteOfStore(cache), ...fault, values: { ...fault.values, routine: titleOf(cache.routine) } };
    }
  },
});
