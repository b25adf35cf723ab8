// Runs the programs listed on standard input, one after another in this one process, and prints how each went.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { register } from 'node:module';
import { json } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';

register('./typescript-hooks.js', import.meta.url);

const outcomes = {};
let current;

for (const name of ['ok', 'equal', 'notEqual', 'deepEqual', 'throws', 'rejects']) {
  const check = assert[name];
  assert[name] = (...args) => {
    current.assertions += 1;
    // A failure is noted and the program goes on, so that what follows it is run too.
    const note = (error) => {
      if (!(error instanceof assert.AssertionError)) throw error;
      current.failedAssertions.push(error.stack);
    };
    try {
      return check(...args)?.catch(note);
    } catch (error) {
      return note(error);
    }
  };
}

const recordError = (error) => current.errors.push(String(error?.stack ?? error));
process.on('uncaughtException', recordError);

for (const entry of await json(process.stdin)) {
  current = outcomes[entry] = { assertions: 0, failedAssertions: [], errors: [], finished: false };
  import(pathToFileURL(entry).href).then(() => (current.finished = true), recordError);
  // An empty event loop means that the program's timers and promises have run too.
  setImmediate(() => {});
  await once(process, 'beforeExit');
}
console.log(JSON.stringify(outcomes));
