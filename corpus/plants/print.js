import { hostKinds } from './choose.js';

function printTable(title, groups) {
  const printRow = (name, planted, found) => {
    console.log(`${name.padEnd(30)}${String(planted).padStart(8)}${String(found).padStart(7)}`);
  };
  printRow(title, 'planted', 'found');
  for (const [name, group] of groups) printRow(name, group.length, group.filter(({ isFound }) => isFound).length);
  console.log();
}

export function printTables(outcomes) {
  const rules = [...new Set(outcomes.map(({ rule }) => rule))];
  const byRule = rules.map((rule) => [rule, outcomes.filter((outcome) => outcome.rule === rule)]);
  const byKind = Object.entries(hostKinds).map(([kind, test]) => [kind, outcomes.filter(({ host }) => test(host))]);
  printTable('Rule', [...byRule, ['all', outcomes]]);
  printTable('Host (the kinds overlap)', byKind);
}

export function describeMiss({ rule, spelling, host, line, rulesOnLine }) {
  const instead = rulesOnLine.length > 0 ? ` (the line has ${rulesOnLine.join(', ')})` : '';
  return `${rule}: ${spelling.name}: ${host.package} ${host.file}:${line} ${host.name}${instead}`;
}

export function printAdditions({ pieces }) {
  for (const { place, code } of pieces) console.log(`    [${place}]\n${code.replace(/^\s*/gm, '      ')}`);
}
