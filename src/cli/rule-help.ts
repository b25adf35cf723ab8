import { readFileSync } from 'node:fs';
import { Place, validRuleName } from '../config/validate.js';
import { rulePageUrl } from '../catalog/manifest.js';
import { wrap } from '../reporters/pretty/cells.js';
import { catalog, ruleNames } from '../catalog/catalog.js';

export function rulePage(name: string): string {
  return readFileSync(rulePageUrl(validRuleName(name, new Place('--explain'))), 'utf8');
}

export function ruleTable(columns: number): string {
  const nameWidth = Math.max(...ruleNames.map((name) => name.length)) + 2;
  const row = (name: string, level: string, summary: string): string => {
    const lead = name.padEnd(nameWidth) + level.padEnd('Default  '.length);
    const room = Math.max(columns - lead.length, 20);
    return lead + wrap(summary, room, room).join(`\n${' '.repeat(lead.length)}`);
  };
  return [
    row('Rule', 'Default', 'What it finds'),
    ...ruleNames.map((name) => row(name, catalog[name].recommended, catalog[name].summary)),
    '',
    ...wrap('--preset strict makes every rule an error, and also reports what is only possible.', columns, columns),
    '',
  ].join('\n');
}
