// Lints the everyday programs in `programs/`, each as a project of its own, and says how many are judged right.
import { cpSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { lintFiles } from '../dist/src/index.js';
import { printTable } from './measure/print.js';
import { scratchFolder } from './packages.js';

const HOME = join(import.meta.dirname, 'programs');
/** Which of the two reports a shared object depends on where it ends up. */
const SHARING = ['no-mutable-interned', 'no-shared-instance-state'];

const root = scratchFolder();
const isMarked = ({ filePath, line }) => readFileSync(filePath, 'utf8').split('\n')[line - 1]?.includes('// the bug');

async function findingsIn(set, rule, name) {
  const [path, cwd] = [join(HOME, set, rule, name), join(root, set, rule, name)];
  cpSync(path, statSync(path).isDirectory() ? cwd : join(cwd, basename(path)), { recursive: true });
  for (const config of ['package.json', 'tsconfig.json']) cpSync(join(HOME, config), join(cwd, config));
  const ruleIds = (SHARING.includes(rule) ? SHARING : [rule]).map((each) => `ctor-lint/${each}`);
  return (await lintFiles('.', { cwd })).flatMap(({ filePath, messages }) =>
    messages.filter(({ ruleId }) => ruleIds.some((id) => id === ruleId)).map((message) => ({ ...message, filePath })),
  );
}

async function rowOf(set, rule) {
  const counts = { bad: { all: 0, reported: 0 }, good: { all: 0, reported: 0 } };
  for (const name of readdirSync(join(HOME, set, rule))) {
    const findings = await findingsIn(set, rule, name);
    const isBad = name.startsWith('bad-');
    const places = findings.flatMap((finding) => [finding, ...(finding.related ?? [])]);
    const isReported = isBad ? places.some(isMarked) : findings.length > 0;
    if (isReported !== isBad) console.log(`${isBad ? 'missed' : 'false alarm'}: ${set}/${rule}/${name}`);
    counts[isBad ? 'bad' : 'good'].all++;
    counts[isBad ? 'bad' : 'good'].reported += Number(isReported);
  }
  return [`${set}/${rule}`, ...Object.values(counts).map(({ all, reported }) => `${reported} of ${all}`)];
}

const rows = [];
for (const set of readdirSync(HOME).filter((name) => name.startsWith('set-'))) {
  for (const rule of readdirSync(join(HOME, set))) rows.push(await rowOf(set, rule));
}
printTable([['Programs', 'bugs found', 'look-alikes reported'], ...rows]);
