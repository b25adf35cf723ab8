import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { declarationsIn } from './declarations.js';
import { parse } from './syntax.js';

/** Bases from outside a package whose constructors are known to give an ordinary `this`. */
const ORDINARY_BASES = /^(\w+\.)?(Error|TypeError|EventEmitter|EventTarget|Event|Map|Set)$/;
const RESOLUTION = { allowJs: true, moduleResolution: ts.ModuleResolutionKind.Bundler };
const WITHOUT_TYPINGS = { ...ts.sys, fileExists: (path) => !/\.d\.[cm]?ts$/.test(path) && ts.sys.fileExists(path) };
const declarationsByPath = new Map();

export function declarationsAt(path) {
  if (!declarationsByPath.has(path)) {
    declarationsByPath.set(path, declarationsIn(parse(path, readFileSync(path, 'utf8'))));
  }
  return declarationsByPath.get(path);
}

/** The relative module from which a top-level `import` or `require` takes `name`. */
function specifierOf(name, tree) {
  for (const statement of tree.statements) {
    if (!ts.isImportDeclaration(statement) && !ts.isVariableStatement(statement)) continue;
    const [, bindings, specifier] = /^([^'"]*?)(?:from|= require\()\s*['"](\.[^'"]*)/.exec(statement.getText()) ?? [];
    if (bindings?.split(/[^\w$]+/).includes(name)) return specifier;
  }
  return undefined;
}

function declarationOfBase({ base, tree }) {
  const named = (declarations) => {
    const matches = declarations.filter(({ name }) => name === base.getText());
    return matches.length === 1 ? matches[0] : undefined;
  };
  const specifier = specifierOf(base.getText(), tree);
  if (!specifier) return named(declarationsIn(tree));
  const { resolvedModule } = ts.resolveModuleName(specifier, tree.fileName, RESOLUTION, WITHOUT_TYPINGS);
  return resolvedModule && named(declarationsAt(resolvedModule.resolvedFileName));
}

/** The declaration and its bases, nearest first, or nothing if a base can't be read and so could do anything. */
export function lineageOf(declaration) {
  const lineage = [declaration];
  while (lineage.at(-1).base) {
    const base = declarationOfBase(lineage.at(-1));
    if (!base) return ORDINARY_BASES.test(lineage.at(-1).base.getText()) ? lineage : undefined;
    if (lineage.some(({ node }) => node === base.node)) return undefined;
    lineage.push(base);
  }
  return lineage;
}
