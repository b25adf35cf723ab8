import { join } from 'node:path';
import ts from 'typescript';
import { projectRoot } from '../support/cases.js';

const options = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  allowJs: true,
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  moduleDetection: ts.ModuleDetectionKind.Force,
  allowImportingTsExtensions: true,
  types: ['node'],
  typeRoots: [join(projectRoot, 'node_modules/@types')],
};

/** Checks all the files in one program, and gives a function from a file to its errors under `strict`. */
export function typeChecker(files) {
  const program = ts.createProgram(files, options);
  return (file) =>
    program
      .getSemanticDiagnostics(program.getSourceFile(file))
      .map(({ code, messageText }) => `TS${code}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`);
}
