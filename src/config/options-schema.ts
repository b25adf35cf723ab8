import type { JSONSchema } from '@typescript-eslint/utils';
import { catalog, type RuleName } from '../catalog/catalog.js';

/** The JSON Schema of a rule's options object, if it takes one. */
export function optionsSchema(rule: RuleName): JSONSchema.JSONSchema4 | undefined {
  const { options } = catalog[rule];
  if (!options) return undefined;
  const properties: Record<string, JSONSchema.JSONSchema4> = {};
  for (const [option, words] of Object.entries(options)) {
    properties[option] = { type: 'array', items: { type: 'string', enum: [...words] } };
  }
  return { type: 'object', properties, additionalProperties: false };
}
