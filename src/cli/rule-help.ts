import { readFileSync } from 'node:fs';
import { Place, validRuleName } from '../config/validate.js';
import { presetLevel } from '../config/presets.js';
import { rulePageUrl } from '../catalog/manifest.js';
import { wrap } from '../reporters/pretty/cells.js';
import { catalog, ruleNames } from '../catalog/catalog.js';

const presetNotes = [
  '--preset thorough also reports what is likely, and suits pull requests.',
  '--preset strict makes every rule an error, and also reports what is only possible.',
];

export function rulePage(name: string): string {
  return readFileSync(rulePageUrl(validRuleName(name, new Place('--explain'))), 'utf8');
}

export function ruleTable(columns: number): string {
  const nameWidth = Math.max(...ruleNames.map((name) => name.length)) + 2;
  const row = (name: string, byDefault: string, thorough: string, summary: string): string => {
    const lead = name.padEnd(nameWidth) + byDefault.padEnd('Default  '.length) + thorough.padEnd('Thorough  '.length);
    const room = Math.max(columns - lead.length, 20);
    return lead + wrap(summary, room, room).join(`\n${' '.repeat(lead.length)}`);
  };
  return [
    row('Rule', 'Default', 'Thorough', 'What it finds'),
    ...ruleNames.map((name) =>
      row(name, presetLevel('recommended', name), presetLevel('thorough', name), catalog[name].summary),
    ),
    '',
    ...presetNotes.flatMap((note) => wrap(note, columns, columns)),
    '',
  ].join('\n');
}
