import { optionsSchema } from './options-schema.js';
import { levels, presetNames } from './presets.js';
import { ruleIdOf } from '../catalog/rule-id.js';
import { catalog, ruleNames, type RuleName } from '../catalog/catalog.js';

const reference = (path: string): object => ({ $ref: `#/definitions/${path}` });
const described = (description: string, definition: string): object => ({
  description,
  allOf: [reference(definition)],
});

function settingSchema(rule: RuleName): object {
  const options = optionsSchema(rule);
  const withOptions = { type: 'array', items: [reference('severity'), options], minItems: 2, maxItems: 2 };
  return { description: catalog[rule].summary, anyOf: [reference('setting'), withOptions] };
}

/** The content of `schema.json`. A test keeps the two equal, and `npx vitest run config -u` rewrites the file. */
export const configSchema = {
  $schema: 'http://json-schema.org/draft-07/schema#',
  title: 'ctor-lint config',
  type: 'object',
  additionalProperties: false,
  properties: {
    $schema: { type: 'string' },
    extends: {
      description: 'Configs that this one is laid over: paths, relative to this file, or modules of packages',
      anyOf: [reference('path'), { type: 'array', items: reference('path') }],
    },
    alias: {
      description: 'The start of an import, and the file or folder that it stands for, relative to this file',
      type: 'object',
      propertyNames: { pattern: '^[^*]+$' },
      additionalProperties: { type: 'string', pattern: '^[^*]+$' },
    },
    preset: { description: 'The rules to start from', enum: presetNames, default: 'recommended' },
    rules: described("Severities and options, laid over the preset's", 'rules'),
    ignores: described('Files and folders that are not linted, relative to this file', 'globs'),
    overrides: {
      description: 'Other rules for some files, applied in order',
      type: 'array',
      items: {
        type: 'object',
        additionalProperties: false,
        required: ['files', 'rules'],
        properties: {
          files: { anyOf: [reference('glob'), { type: 'array', items: reference('glob'), minItems: 1 }] },
          ignores: described('Files that this override leaves alone', 'globs'),
          rules: reference('rules'),
        },
      },
    },
  },
  definitions: {
    path: { type: 'string', minLength: 1 },
    glob: { type: 'string', minLength: 1 },
    globs: { type: 'array', items: reference('glob') },
    severity: { enum: [...levels, ...levels.keys()] },
    setting: {
      anyOf: [reference('severity'), { type: 'array', items: reference('severity'), minItems: 1, maxItems: 1 }],
    },
    rules: {
      type: 'object',
      additionalProperties: false,
      properties: Object.fromEntries([
        ...ruleNames.map((rule) => [rule, settingSchema(rule)]),
        ...ruleNames.map((rule) => [ruleIdOf(rule), reference(`rules/properties/${rule}`)]),
      ]) as object,
    },
  },
};
