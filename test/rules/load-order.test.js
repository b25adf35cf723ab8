// LOAD_ORDER_PROJECTS=2000 runs that many of each dialect.
import { execFileSync } from 'node:child_process';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { analyseAll } from '../../dist/src/engine/analyse-all.js';
import { dialects, generate } from './load-order/generate.js';
import { scratchFolder } from './support/scratch-folder.js';

const COUNT = Number(process.env.LOAD_ORDER_PROJECTS ?? 60);
const { write } = scratchFolder();

/** Writes a project as Node is to run it, and gives its entry. */
function build(folder, files) {
  const { compilerOptions } = JSON.parse(files['tsconfig.json'] ?? '{}');
  for (const [name, text] of Object.entries(files)) {
    const code = name.endsWith('.ts') ? ts.transpileModule(text, { compilerOptions }).outputText : text;
    write(join(folder, name.replace(/\.ts$/, '.js')), code);
  }
  return join(dirname(write(join(folder, 'package.json'), files['package.json'])), 'main.js');
}

test.each(Object.keys(dialects))(
  'of generated projects in %s, those that throw in Node are reported by default, and no others',
  { timeout: 60_000 + COUNT * 300 },
  async (name) => {
    const projects = Array.from({ length: COUNT }, (_, seed) => generate(seed, dialects[name]));
    const entries = projects.map((files, seed) => build(`${name}/built/${seed}`, files));
    const host = join(import.meta.dirname, 'load-order/host.js');
    const errors = JSON.parse(
      execFileSync(process.execPath, [host], { input: JSON.stringify(entries), stdio: 'pipe' }),
    );

    const jobs = projects.flatMap((files, seed) =>
      Object.entries(files)
        .map(([file, text]) => write(`${name}/source/${seed}/${file}`, text))
        .filter((filePath) => !filePath.endsWith('.json'))
        .map((filePath) => ({ seed, filePath, rules: { 'no-load-order-crash': {} } })),
    );
    const analyses = await analyseAll(jobs);
    expect(analyses.flatMap(({ failures, fatal }) => fatal ?? failures)).toEqual([]);
    const shown = jobs.filter((_, index) => analyses[index].findings.some(({ onlyPossible }) => !onlyPossible));
    const reported = new Set(shown.map(({ seed }) => seed));

    const wrong = errors.flatMap((error, seed) =>
      !!error === reported.has(seed) ? [] : `${seed}: ${error ?? 'runs'}`,
    );
    expect(wrong).toEqual([]);
    expect(reported.size).toBeGreaterThan(COUNT / 5);
    expect(reported.size).toBeLessThan((COUNT * 4) / 5);
  },
);
