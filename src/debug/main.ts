// Prints what the model makes of a function or class. See docs/architecture.md.
import { resolve } from 'node:path';

// The sieves read this as they load.
process.env.CTOR_LINT_SIEVES ??= 'log';
const { printSubjects } = await import('./trace/print.js');

const [path, name, ...surplus] = process.argv.slice(2);
try {
  if (!name || surplus.length)
    throw new Error('Usage: npm run trace -- <file> <function, class, Class.method or line>');
  printSubjects(resolve(process.env.INIT_CWD ?? '.', path), name);
} catch (error) {
  if (error.constructor !== Error) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
