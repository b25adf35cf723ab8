import type * as ts from '../project/typescript.js';
import type { Trace } from '../model/trace/events.js';
import type { Report, Rule } from '../rule-kit/contract.js';
import { UserError } from '../system/user-error.js';
import { facts } from './facts.js';
import { lazySetUpsIn } from '../model/caches/get-or-create.js';
import { classesIn } from '../model/classes/classes.js';
import { routineOf } from '../model/classes/routines.js';
import { nameOf } from '../model/syntax/names.js';
import { contains, isSmall } from '../model/syntax/nodes.js';
import { functionsIn } from '../model/syntax/outline.js';
import { sieveLog } from '../model/syntax/sieves.js';
import { nameOfSlot } from '../model/trace/place-declarations.js';
import { constructionOf, traceRoutine } from '../model/trace/traces.js';
import { ruleNames } from '../catalog/catalog.js';
import { askModel, lineOf } from './session.js';
import { eventInWords } from './words.js';

interface Subject {
  node: ts.Node;
  names: (string | undefined)[];
  trace(): Trace;
}

// The built index has a copy of the model of its own, whose sieves this log would not hear.
const rules = await Promise.all(
  ruleNames.map(
    async (name) => [name, ((await import(`../../rules/${name}/rule.js`)) as { default: Rule }).default] as const,
  ),
);

type NamedReport = Report & { rule: string };

function subjectsNamed(file: ts.SourceFile, name: string): Subject[] {
  const subjects: Subject[] = [
    ...classesIn(file).map((cls) => ({ node: cls.node, names: [cls.name], trace: () => constructionOf(cls) })),
    ...functionsIn(file)
      .map(routineOf)
      .filter(({ role }) => role !== 'constructor')
      .map((routine): Subject => ({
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

function section(title: string, lines: string[]): void {
  console.log(`\n${title}\n${(lines.length ? lines : ['none']).map((line) => `  ${line}`).join('\n')}`);
}

function printTrace(title: string, { events, isComplete }: Trace): void {
  section(isComplete ? title : `${title} (cut short)`, events.map(eventInWords));
}

function printSubject(file: ts.SourceFile, { node, names, trace }: Subject, reports: NamedReport[]): void {
  const isSubject = (value: unknown): boolean => value === node || Object.values(value ?? {}).includes(node);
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
    inside.map(
      ({ at, rule, onlyLikely, onlyPossible }) =>
        `${lineOf(at)}: ${rule}${onlyPossible ? ' (only possible)' : onlyLikely ? ' (only likely)' : ''}`,
    ),
  );
}

export function printSubjects(path: string, name: string): void {
  askModel(path, undefined, (file) => {
    const subjects = subjectsNamed(file, name);
    if (!subjects.length) throw new UserError(`${path}: there is no function or class "${name}"`);
    const reports = rules.flatMap(([rule, { check }]) =>
      Array.from(check(file, {}), (report) => ({ ...report, rule })),
    );
    for (const subject of subjects) printSubject(file, subject, reports);
  });
}
