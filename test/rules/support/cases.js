import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, relative, sep } from 'node:path';

export const projectRoot = join(import.meta.dirname, '../../..');
export const fixturesRoot = join(projectRoot, 'fixtures');

/** `this = x` is a syntax error, so neither Node nor ESLint's parsers take this case. */
export const invalidSyntaxCase = 'no-this-rebind/bad-assigns-this.js';

const isFolder = (path) => statSync(path).isDirectory();

function isLinted(path) {
  const inDependency = relative(fixturesRoot, path).split(sep).includes('node_modules');
  return /\.[cm]?[jt]sx?$/.test(path) && !/\.d\.[cm]?ts$/.test(path) && !inDependency;
}

function readCase(rule, name) {
  const path = join(fixturesRoot, rule, name);
  const inside = isFolder(path) ? readdirSync(path, { recursive: true }).sort() : undefined;
  return {
    id: `${rule}/${name}`,
    rule,
    name,
    kind: name.split('-')[0],
    path,
    entry: inside ? join(path, inside.find((file) => file.startsWith('main.')) ?? 'main') : path,
    files: inside?.map((file) => join(path, file)).filter(isLinted) ?? [path],
  };
}

const chosenRules = process.env.RULE?.split(',');

/** `RULE=no-this-rebind npx vitest run test/rules` keeps the tests to the cases of the rules that it names. */
export const isChosen = (rule) => !chosenRules || chosenRules.includes(rule);

/** Every file or folder in `fixtures/<rule>/`. */
export const cases = readdirSync(fixturesRoot)
  .filter((rule) => isFolder(join(fixturesRoot, rule)) && isChosen(rule))
  .flatMap((rule) => readdirSync(join(fixturesRoot, rule)).map((name) => readCase(rule, name)));

/** The findings that a text's `// expect:` comments promise. */
export function marksIn(text) {
  return text.split('\n').flatMap((source, index) => {
    const rules = /\/\/ expect: (.+)/.exec(source)?.[1].split(',') ?? [];
    return rules.map((rule) => ({ line: index + 1, rule: rule.trim() }));
  });
}

export const marksOf = (file) => marksIn(readFileSync(file, 'utf8'));
