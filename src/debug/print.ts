import { readdirSync } from 'node:fs';
import { lazySetUpsIn } from '../../dist/src/model/caches/get-or-create.js';
import { classesIn } from '../../dist/src/model/classes/classes.js';
import { routineOf } from '../../dist/src/model/classes/routines.js';
import { nameOf } from '../../dist/src/model/syntax/names.js';
import { contains, isSmall } from '../../dist/src/model/syntax/nodes.js';
import { functionsIn } from '../../dist/src/model/syntax/outline.js';
import { sieveLog } from '../../dist/src/model/syntax/sieves.js';
import { nameOfSlot } from '../../dist/src/model/trace/place-declarations.js';
import { constructionOf, traceRoutine } from '../../dist/src/model/trace/traces.js';
import { rules } from '../../dist/rules/index.js';
import { askModel, lineOf } from './session.js';
import { eventInWords } from './words.js';

const factFiles = readdirSync(import.meta.dirname).filter((name) => name.startsWith('facts'));
const factModules = await Promise.all(factFiles.map((name) => import(`./${name}`)));
const facts = Object.assign({}, ...factModules.map((module) => module.facts));

function subjectsNamed(file, name) {
  const subjects = [
    ...classesIn(file).map((cls) => ({ node: cls.node, names: [cls.name], trace: () => constructionOf(cls) })),
    ...functionsIn(file)
      .map(routineOf)
      .filter(({ role }) => role !== 'constructor')
      .map((routine) => ({
        node: routine.fn,
        names: [nameOf(routine.fn), `${routine.cls?.name}.${nameOf(routine.fn)}`],
        trace: () => traceRoutine(routine, { helpers: (fn, depth) => depth < 2 && isSmall(fn) }),
      })),
  ];
  if (!/^\d+$/.test(name)) return subjects.filter(({ names }) => names.includes(name));
  const line = Number(name);
  const around = subjects.filter(
    ({ node }) => lineOf(node) <= line && line <= file.getLineAndCharacterOfPosition(node.end).line + 1,
  );
  return around.sort((a, b) => b.node.pos - a.node.pos).slice(0, 1);
}

function section(title, lines) {
  console.log(`\n${title}\n${(lines.length ? lines : ['none']).map((line) => `  ${line}`).join('\n')}`);
}

function printTrace(title, { events, isComplete }) {
  section(isComplete ? title : `${title} (cut short)`, events.map(eventInWords));
}

function printSubject(file, { node, names, trace }, reports) {
  const isSubject = (value) => [value, value?.node, value?.fn].includes(node);
  const verdicts = sieveLog.filter(({ args }) => args.some(isSubject));
  console.log(`# ${names[0] ?? 'a function'}, line ${lineOf(node)}`);
  section('Sieves', [
    ...new Set(verdicts.map((each) => `${each.origin}: ${each.passes ? 'let through' : 'held back'}`)),
  ]);
  printTrace('Trace', trace());
  for (const { routine, store, miss, hit } of lazySetUpsIn(file)) {
    if (routine.fn !== node && routine.fn.parent !== node) continue;
    printTrace(`On a miss of ${nameOfSlot(store.place)}`, miss);
    printTrace(`On a hit of ${nameOfSlot(store.place)}`, hit);
  }
  const drawn = Object.entries(facts).flatMap(([subject, factsIn]) =>
    factsIn(file).flatMap(([at, words]) => (contains(node, at) ? [`${lineOf(at)}: ${subject}: ${words}`] : [])),
  );
  section('Facts', drawn);
  const inside = reports.filter(({ at }) => contains(node, at));
  section(
    'Findings',
    inside.map(({ at, rule, onlyPossible }) => `${lineOf(at)}: ${rule}${onlyPossible ? ' (only possible)' : ''}`),
  );
}

export function printSubjects(path, name) {
  askModel(path, undefined, (file) => {
    const subjects = subjectsNamed(file, name);
    if (!subjects.length) throw new Error(`${path}: there is no function or class "${name}"`);
    const reports = Object.entries(rules).flatMap(([rule, { check }]) =>
      Array.from(check(file, {}), (report) => ({ ...report, rule })),
    );
    for (const subject of subjects) printSubject(file, subject, reports);
  });
}
