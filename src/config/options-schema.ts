import type { JSONSchema } from '@typescript-eslint/utils';
import { catalog, type RuleName } from '../catalog/catalog.js';
import { hasTwoLevels, reportLevels } from '../catalog/levels.js';

/** The JSON Schema of a rule's options object, if it takes one. */
export function optionsSchema(rule: RuleName): JSONSchema.JSONSchema4 | undefined {
  const properties: Record<string, JSONSchema.JSONSchema4> = {};
  for (const [option, words] of Object.entries(catalog[rule].options ?? {})) {
    properties[option] = { type: 'array', items: { type: 'string', enum: [...words] } };
  }
  if (hasTwoLevels(rule)) {
    const description = 'Report what the code shows to do harm, or all that can happen';
    properties.report = { description, type: 'string', enum: [...reportLevels] };
  }
  if (Object.keys(properties).length === 0) return undefined;
  return { type: 'object', properties, additionalProperties: false };
}
