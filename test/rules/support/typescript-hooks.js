// Module hooks with which Node runs a TypeScript file as its nearest tsconfig says.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

// An `import` would first scan all of the compiler's source for its exports.
const ts = createRequire(import.meta.url)('typescript');

const isTypeScript = (name = '') => /(?<!\.d)\.[cm]?tsx?$/.test(name);
const optionsByConfig = new Map();

function optionsFor(file) {
  const config = ts.findConfigFile(dirname(file), ts.sys.fileExists);
  if (!config) return { target: ts.ScriptTarget.ES2022 };
  if (!optionsByConfig.has(config)) {
    const host = { ...ts.sys, readDirectory: () => [] };
    optionsByConfig.set(config, ts.getParsedCommandLineOfConfigFile(config, {}, host).options);
  }
  return optionsByConfig.get(config);
}

export function resolve(specifier, context, nextResolve) {
  if (isTypeScript(context.parentURL) && !specifier.startsWith('node:')) {
    const parent = fileURLToPath(context.parentURL);
    const found = ts.resolveModuleName(specifier, parent, optionsFor(parent), ts.sys).resolvedModule?.resolvedFileName;
    if (isTypeScript(found)) return { url: pathToFileURL(found).href, shortCircuit: true };
  }
  return nextResolve(specifier, context);
}

export function load(url, context, nextLoad) {
  if (!isTypeScript(url)) return nextLoad(url, context);
  const fileName = fileURLToPath(url);
  const format = fileName.endsWith('.cts') ? 'commonjs' : 'module';
  const module = format === 'module' ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS;
  const compilerOptions = { ...optionsFor(fileName), module };
  const { outputText } = ts.transpileModule(readFileSync(fileName, 'utf8'), { fileName, compilerOptions });
  return { format, source: outputText, shortCircuit: true };
}
