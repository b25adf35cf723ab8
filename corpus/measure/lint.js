import { spawnSync } from 'node:child_process';
import { join, relative, sep } from 'node:path';
import { sourceFolder } from '../sources.js';
import { keyOf, NOT_LINTED } from './labels.js';

const CLI = join(import.meta.dirname, '..', '..', 'bin', 'ctor-lint.js');

/** Lints an entry as a user would. Gives one finding for each line and rule, with the narrowest preset that shows it. */
export function lintEntry(entry, { sieves = 'on' } = {}) {
  const { source, paths, dependencies } = entry;
  const folder = sourceFolder(source, { dependencies });
  console.error(`Linting ${source}${sieves === 'off' ? ' without sieves' : ''}`);
  const strict = runCli(source, folder, 'strict', paths, sieves);
  // A narrower preset shows a part of what `strict` does, so it needs to see only the files that have findings.
  const withFindings = strict.results.filter(({ messages }) => messages.length > 0);
  const named = withFindings.map(({ file }) => file);
  const narrower = named.length > 0 ? ['thorough', 'recommended'] : [];
  const runs = [strict, ...narrower.map((preset) => runCli(source, folder, preset, named, sieves))];

  const findings = runs.flatMap((run) => findingsOf(source, run));
  return {
    entry,
    folder,
    files: new Set(strict.results.filter(({ fatalErrorCount }) => fatalErrorCount === 0).map(({ file }) => file)),
    results: withFindings,
    findings: [...new Map(findings.map((finding) => [keyOf(finding), finding])).values()],
    failures: runs.flatMap(({ failures }) => failures),
  };
}

function runCli(source, cwd, preset, paths, sieves) {
  // A source's own config might be JavaScript, which would be run.
  const args = [CLI, '--no-config-lookup', '--preset', preset, '--format', 'json', '--', ...paths];
  const env = { ...process.env, CTOR_LINT_SIEVES: sieves };
  const run = spawnSync(process.execPath, args, { cwd, env, encoding: 'utf8', maxBuffer: Infinity });
  const ending = run.error?.message ?? run.signal ?? `exit code ${run.status}`;
  if (!run.stdout) throw new Error(`${source}: ctor-lint gave no report (${ending})\n${run.stderr ?? ''}`);
  const results = JSON.parse(run.stdout).map((result) => ({
    ...result,
    file: relative(cwd, result.filePath).replaceAll(sep, '/'),
  }));
  const failures = run.status === 0 || run.status === 1 ? [] : [`${source}: ${ending} under ${preset}\n${run.stderr}`];
  return { preset, results, failures };
}

function findingsOf(source, { preset, results }) {
  return results.flatMap(({ file, messages }) =>
    messages
      .filter(({ ruleId, fatal }) => ruleId || fatal)
      .map(({ ruleId, fatal, line, message }) => {
        const rule = fatal ? NOT_LINTED : ruleId.replace('ctor-lint/', '');
        return { source, file, line, rule, shown: preset, message };
      }),
  );
}
