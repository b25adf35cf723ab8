// Runs the programs listed on standard input, and prints the error that each ended with, or null.
import { json } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';

const errors = [];
for (const entry of await json(process.stdin)) {
  errors.push(await import(pathToFileURL(entry).href).then(() => null, String));
}
console.log(JSON.stringify(errors));
