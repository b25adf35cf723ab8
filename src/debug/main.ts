// Prints what the model makes of a function or class. See docs/architecture.md.
import { resolve } from 'node:path';
import { UserError } from '../system/user-error.js';

// The sieves read this as they load.
process.env.CTOR_LINT_SIEVES ??= 'log';
const { printSubjects } = await import('./print.js');

const [path, name, ...surplus] = process.argv.slice(2);
try {
  if (!path || !name || surplus.length)
    throw new UserError('Usage: npm run trace -- <file> <function, class, Class.method or line>');
  printSubjects(resolve(process.env.INIT_CWD ?? '.', path), name);
} catch (error) {
  if (!(error instanceof UserError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
