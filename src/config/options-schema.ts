import type { JSONSchema } from '@typescript-eslint/utils';
import { catalog, type RuleName } from '../catalog/catalog.js';
import { reportLevels } from '../catalog/levels.js';

/** The JSON Schema of a rule's options object. */
export function optionsSchema(rule: RuleName): JSONSchema.JSONSchema4 {
  const properties: Record<string, JSONSchema.JSONSchema4> = {};
  for (const [option, words] of Object.entries(catalog[rule].options ?? {})) {
    const items = words === 'globs' ? { minLength: 1 } : { enum: [...words] };
    properties[option] = { type: 'array', items: { type: 'string', ...items } };
  }
  const description = 'Report what the project shows to happen, also what is likely to do harm, or all that can happen';
  properties.report = { description, type: 'string', enum: [...reportLevels] };
  return { type: 'object', properties, additionalProperties: false };
}
