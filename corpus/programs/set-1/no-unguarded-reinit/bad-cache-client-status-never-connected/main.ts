import assert from 'node:assert';
import { getCache } from './cache';
import { links } from './cache-client';

async function main() {
  await (await getCache()).get('home');
  await (await getCache()).get('about');
  assert.strictEqual(links.length, 2);
}

main();
