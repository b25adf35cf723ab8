import { readFileSync, readdirSync, statSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { download, rows } from '../../packages.js';
import { shuffled } from '../random.js';
import { hostOf } from './host.js';
import { declarationsAt } from './lineage.js';

/** Parsing the whole corpus would take longer than the measurement. */
const FILES_PER_ROW = 60;
const LONGEST_MEAN_LINE = 200;

function sourceFiles(path) {
  if (statSync(path).isFile()) return [path];
  return readdirSync(path, { recursive: true })
    .filter((file) => /(?<!\.d|\.min)\.[cm]?[jt]s$/.test(file) && !file.includes('node_modules'))
    .map((file) => join(path, file))
    .filter((file) => statSync(file).isFile());
}

function mayHoldHosts(path) {
  const text = readFileSync(path, 'utf8');
  const isMinified = text.length > LONGEST_MEAN_LINE * text.split('\n').length;
  return !isMinified && /\bclass [A-Z]|\b[A-Z]\w*\.prototype(\.\w+)? = /.test(text);
}

function hostsOfRow(row, seed) {
  const home = download(row.package);
  const nameOf = (path) => relative(home, path).replaceAll(sep, '/');
  const paths = [];
  for (const path of shuffled(sourceFiles(join(home, row.folder)), seed, nameOf)) {
    if (mayHoldHosts(path) && paths.push(path) === FILES_PER_ROW) break;
  }
  return paths
    .flatMap(declarationsAt)
    .flatMap((declaration) => hostOf(declaration) ?? [])
    .map((host) => ({ ...host, package: row.package, home, file: nameOf(host.path) }));
}

/** The hosts in a seeded sample of each package's files. */
export function sampleHosts(seed) {
  return rows.flatMap((row) => hostsOfRow(row, seed));
}
