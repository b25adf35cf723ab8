import { join } from 'node:path';
import { expect, test } from 'vitest';
import { lintSource, ruleOf } from './support/lint.js';
import { scratchFolder } from './support/scratch-folder.js';

// What the rules know of packages that are not installed, and so can't be run as fixtures.

const { root } = scratchFolder();
const rulesFor = async (text) => (await lintSource(text, join(root, 'program.ts'))).map(ruleOf);

const closing = (imports, made, release) => `${imports}
  let client;
  export const getClient = () => (client ??= ${made});
  export async function logOut() { await client?.${release}(); }`;

test.each([
  ["import { MongoClient } from 'mongodb';", 'new MongoClient()', 'close'],
  ["import { Agent } from 'undici';", 'new Agent()', 'close'],
  ["import { Client as Http } from 'undici';", 'new Http()', 'close'],
  ["const undici = require('undici');", 'new undici.Agent()', 'destroy'],
])('after %s a closed client is dead', async (...parts) => {
  expect(await rulesFor(closing(...parts))).toEqual(['no-stale-instance']);
});

test("Node's agent works again after `destroy()`", async () => {
  expect(await rulesFor(closing("import { Agent } from 'node:http';", 'new Agent()', 'destroy'))).toEqual([]);
});

const keyedBy = (imports, key) => `${imports}
  export class Formats {
    #made: Record<string, Intl.Collator> = {};
    get(options: Map<string, string>) { return (this.#made[${key}] ??= new Intl.Collator(options.get('locale'))); }
  }`;

test.each(['JSON.stringify(options)', '`key:${options}`'])('%s loses only a built-in `Map`', async (key) => {
  expect(await rulesFor(keyedBy('', key))).toEqual(['no-lossy-cache-key']);
  expect(await rulesFor(keyedBy("import { Map } from 'immutable';", key))).toEqual([]);
});
