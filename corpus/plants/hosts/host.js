import { dirname } from 'node:path';
import ts from 'typescript';
import * as facts from './facts.js';
import { lineageOf } from './lineage.js';
import { hasModifier } from './syntax.js';

/** Whether a field with no initialiser is defined at run time, which in TypeScript is the tsconfig's choice. */
export function definesFields({ path, isTypeScript }) {
  const configPath = isTypeScript && ts.findConfigFile(dirname(path), ts.sys.fileExists);
  if (!configPath) return true;
  const reader = { ...ts.sys, readDirectory: () => [], onUnRecoverableConfigFileDiagnostic() {} };
  const options = ts.getParsedCommandLineOfConfigFile(configPath, {}, reader)?.options ?? {};
  return options.useDefineForClassFields ?? options.target >= ts.ScriptTarget.ES2022;
}

/** The offsets at which text can be added. Those of the constructor lie where `this` can be used. */
function placesIn({ node, routine, isClass, end }) {
  const statements = routine?.body.statements;
  const directive = statements?.[0]?.getText().match(/^['"]use strict/) ? statements[0] : undefined;
  return {
    before: node.getStart(undefined, true),
    members: isClass ? node.members.pos : end,
    constructorStart: routine && ((statements.find(facts.isSuperCall) ?? directive)?.end ?? statements.pos),
    constructorEnd: routine && routine.body.end - 1,
    after: end,
  };
}

/** Describes a class that bugs can be planted in, or gives nothing if it is not sure to be built in the usual way. */
export function hostOf(declaration) {
  const { node, tree, name, isClass, routine, base } = declaration;
  const lineage = lineageOf(declaration);
  if (hasModifier(node, 'abstract') || !lineage?.every(facts.constructsPlainly)) return undefined;
  const parameters = lineage.find((ancestor) => ancestor.routine)?.routine.parameters ?? [];
  const methods = facts.overridableMethods(lineage);
  const ownWords = new Set(node.getText().split(/[^\w$]+/));
  return {
    name,
    path: tree.fileName,
    text: tree.text,
    places: placesIn(declaration),
    lines: tree.text.slice(node.getStart(), declaration.end).split('\n').length,
    depth: lineage.length - (lineage.at(-1).base ? 0 : 1),
    isClass,
    isRoot: !base,
    isTypeScript: /\.[cm]?tsx?$/.test(tree.fileName),
    hasConstructor: Boolean(routine),
    hasPrivateField: lineage.some(facts.hasPrivateField),
    keepsThisToItself: lineage.every(facts.keepsThisToItself),
    needsNoArguments: parameters.every(facts.isOptional),
    firstParameter: routine?.parameters[0]?.getText().match(/^(?!this\b)[\w$]+(?=\s*(=|$))/)?.[0],
    values: facts.valueParameters(lineage),
    method: methods.at(-1),
    methodCalledByConstructor: facts.alwaysCalled(lineage).find((called) => methods.includes(called)),
    filledField: facts.filledFields(lineage).at(-1),
    untouchedBaseField: facts.filledFields(lineage.slice(1)).find((field) => !ownWords.has(field)),
  };
}
