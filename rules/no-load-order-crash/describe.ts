import { basename, dirname } from 'node:path';
import { quote } from '../../src/model/syntax/names.js';
import type { EntryPoint } from '../../src/project/entry-points.js';
import { isJavaScript } from '../../src/project/parse.js';
import * as ts from '../../src/project/typescript.js';
import type { Chain, Place } from '../../src/rule-kit/contract.js';
import type { Route } from './routes.js';
import { type Crash, type Harm, pathOf } from './run.js';
import type { Load } from './summary.js';

export interface Proof {
  crash: Crash;
  route: Route;
  /** Nothing if no entry point is known to take the route. */
  entry?: EntryPoint;
  isProven: boolean;
}

/** A crash as plain data, which outlives the trees and can be compared from run to run. */
export interface Described {
  harm: Harm;
  pos: number;
  end: number;
  isProven: boolean;
  values: Record<'name' | 'owner' | 'when' | 'repair' | 'orElse', string>;
  declaration: Place | undefined;
  /** The import to change. */
  cut: Place | undefined;
  chain: Chain;
}

const LONGEST_NAMED_CHAIN = 6;

/** A file's name, with its folder where that says little by itself, or where another of `all` has it too. */
function namerAmong(all: string[]): (path: string) => string {
  const owners = new Map<string, Set<string>>();
  for (const path of all) owners.set(basename(path), (owners.get(basename(path)) ?? new Set<string>()).add(path));
  return (path) => {
    const name = basename(path);
    return /^(?:index|mod)\./.test(name) || (owners.get(name)?.size ?? 0) > 1
      ? `${basename(dirname(path))}/${name}`
      : name;
  };
}

export function describe({ crash, route, entry, isProven }: Proof): Described {
  const { harm, at, early } = crash;
  const inCycle: Load[] = [];
  for (let trail = early.trail; trail; trail = trail.outer) inCycle.unshift(trail.load);
  const loads = [...route.loads, ...inCycle];
  const { owner, through } = early;
  const nameOf = namerAmong([route.first, owner.path, ...loads.flatMap(({ importer, target }) => [importer, target!])]);
  const { cut, label, repair } = adviceFor(crash, inCycle, nameOf);

  const files = [loads[0]?.importer ?? route.first, ...loads.map(({ target }) => target!)].map(nameOf);
  if (files.length > LONGEST_NAMED_CHAIN) files.splice(2, files.length - LONGEST_NAMED_CHAIN + 1, '…');
  const start = entry
    ? `when loading starts at ${nameOf(entry.path)}, ${entry.reason}`
    : `if ${nameOf(route.first)} is imported first`;
  const steps = [...loads, ...(through && !loads.includes(through) ? [through] : [])].map((load) => ({
    filePath: load.importer,
    line: load.line,
    code: load.code,
    ...(load === cut && { label }),
  }));
  const { filePath, line } = placeOf(at);
  const lines = at.getSourceFile().text.split(/\r\n|[\r\n\u2028\u2029]/, line);
  const code = lines[line - 1]!.trim().slice(0, 200);
  const declaration = early.declaration();
  const name = early.name === 'module.exports' ? quote(at) : early.name;
  return structuredClone({
    harm,
    pos: at.pos,
    end: at.end,
    isProven,
    values: {
      name,
      owner: nameOf(owner.path),
      when: `${start}${files.length > 1 ? ` (${files.join(' → ')})` : ''}`,
      repair,
      // esbuild turns a bundle's top-level `const` and `class` into `var`.
      orElse:
        owner.summary.format === 'native' && isJavaScript(owner.tree) ? '' : ' (or in some bundles gives `undefined`)',
    },
    declaration: declaration && placeOf((declaration as ts.NamedDeclaration).name ?? declaration),
    cut: cut && {
      filePath: cut.importer,
      line: cut.line,
      column: cut.column,
      endLine: cut.line,
      endColumn: cut.endColumn,
    },
    chain: { title: start, steps: [...steps, { filePath, line, code }] },
  });
}

/** The one import to change. `inCycle` are the loads that are under way in the cycle, outermost first. */
function adviceFor(
  { at, early }: Crash,
  inCycle: Load[],
  nameOf: (path: string) => string,
): { cut: Load | undefined; label: string; repair: string } {
  const { owner, through } = early;
  const ownerName = nameOf(owner.path);
  const where = ({ importer, line }: Load): string => `${nameOf(importer)}:${line}`;
  if (through && ts.isTypeReferenceNode(at.parent)) {
    const repair = `make the import at ${where(through)} an \`import type\`, or wrap the type, as in \`Readonly<${quote(at)}>\`, so that the decorator's metadata does not read it`;
    return { cut: through, label: 'for a type', repair };
  }
  const from = inCycle.findIndex(({ importer }) => importer === owner.path);
  const loop = from < 0 ? [] : inCycle.slice(from);
  const forTypes = loop.find(({ isForTypes }) => isForTypes);
  if (forTypes) {
    return {
      cut: forTypes,
      label: 'make this `import type`',
      repair: `make the import at ${where(forTypes)} an \`import type\`: it names only types, but still loads its file`,
    };
  }
  const isBarrel = owner.summary.loads.includes(loop[0]!) && /^export\b/.test(loop[0]!.code);
  if (through && (from < 0 || isBarrel) && through.form === 'import') {
    const repair = `at ${where(through)}, import it from the file that declares it, and not through ${nameOf(through.target!)}`;
    if (through.target !== owner.path || isBarrel) return { cut: through, label: 'import the file itself', repair };
  }
  const cut = loop[0] ?? inCycle.at(-1);
  if (!cut) return { cut, label: '', repair: `read it later, in a function that runs once ${ownerName} has loaded` };
  const repair =
    cut.form === 'require'
      ? `move the \`require\` at ${where(cut)} below the exports, or into the function that needs it`
      : `cut the import at ${where(cut)}: move the code that needs it to another file, or defer it with \`import()\``;
  return { cut, label: 'cut this one', repair };
}

function placeOf(node: ts.Node): Place {
  const tree = node.getSourceFile();
  const start = node.getStart();
  const { line, character } = tree.getLineAndCharacterOfPosition(start);
  const width = /.*/.exec(tree.text.slice(start, node.end))![0].trimEnd().length;
  return {
    filePath: pathOf(node),
    line: line + 1,
    column: character + 1,
    endLine: line + 1,
    endColumn: character + 1 + width,
  };
}
