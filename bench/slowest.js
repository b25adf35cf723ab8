// Lists the files of a folder that cost the most for their size, which is where work that outgrows the code shows.
import { readdirSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { ruleNames } from '../dist/src/catalog/catalog.js';
import { analyseFile } from '../dist/src/engine/analyse-file.js';
import { isMinified } from '../dist/src/files/minified.js';
import { hasSourceExtension, isDeclarationFile } from '../dist/src/files/source-types.js';
import { Disk } from '../dist/src/project/disk.js';
import { Project } from '../dist/src/project/project.js';
import { rules } from '../dist/rules/index.js';
import { printTable } from './table.js';

const LISTED = 10;
const MEASURED_AGAIN = 60;
const REPEATS = 3;
/** A smaller file counts as this large, or the list would hold one-line subclasses that cost a millisecond. */
const LEAST_KILOBYTES = 10;
const ALL_RULES = Object.fromEntries(ruleNames.map((name) => [name, {}]));

function* sourcesIn(folder) {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.name === 'node_modules' || entry.name.startsWith('.')) continue;
    if (entry.isDirectory()) yield* sourcesIn(path);
    else if (entry.isFile() && hasSourceExtension(path) && !isDeclarationFile(path) && !isMinified(path)) yield path;
  }
}

function cpuMilliseconds(work) {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

/** Makes each rule note its CPU time in the map. Work that rules share falls on the first to ask for it. */
function timeRules() {
  const times = new Map();
  for (const [name, rule] of Object.entries(rules)) {
    const { check } = rule;
    rule.check = (...args) => {
      let reports = [];
      times.set(
        name,
        cpuMilliseconds(() => (reports = [...check(...args)])),
      );
      return reports;
    };
  }
  return times;
}

export function listSlowest(folder) {
  const project = new Project(new Disk({ digests: false }));
  const ruleTimes = timeRules();

  function measure(filePath) {
    project.sources.drop(filePath);
    ruleTimes.clear();
    const milliseconds = cpuMilliseconds(() => analyseFile(project, { filePath, rules: ALL_RULES }));
    const kilobytes = statSync(filePath).size / 1000;
    const [dearest] = [...ruleTimes].sort((a, b) => b[1] - a[1]);
    return { filePath, kilobytes, milliseconds, dearest, rate: milliseconds / Math.max(kilobytes, LEAST_KILOBYTES) };
  }

  const dearestFirst = (a, b) => b.rate - a.rate;
  const all = Array.from(sourcesIn(folder), measure);
  // A first time may be the collector's, the JIT's or that of parsing imports, so the least of a few more counts.
  const slowest = all
    .toSorted(dearestFirst)
    .slice(0, MEASURED_AGAIN)
    .map(({ filePath }) => Array.from({ length: REPEATS }, () => measure(filePath)).sort(dearestFirst)[REPEATS - 1])
    .sort(dearestFirst)
    .slice(0, LISTED);

  const total = (key) => all.reduce((sum, file) => sum + file[key], 0);
  const mean = total('milliseconds') / (total('kilobytes') || 1);
  console.log(`${all.length} files, ${Math.round(total('kilobytes'))} kB; ${mean.toFixed(2)} ms of CPU time per kB`);
  printTable(
    ['File', 'kB', 'CPU time', 'ms per kB', 'Dearest rule'],
    slowest.map(({ filePath, kilobytes, milliseconds, rate, dearest }) => [
      relative(folder, filePath),
      kilobytes.toFixed(1),
      `${Math.round(milliseconds)} ms`,
      rate.toFixed(1),
      dearest ? `${dearest[0]}, ${Math.round(dearest[1])} ms` : '',
    ]),
  );
}
