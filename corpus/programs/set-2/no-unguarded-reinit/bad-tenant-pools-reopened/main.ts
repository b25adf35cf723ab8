import assert from 'node:assert';
import { stats } from './pool';
import { poolFor } from './tenants';

async function main() {
  await poolFor('north');
  const pool = await poolFor('north');
  assert.strictEqual(pool.available, 8);
  assert.strictEqual(stats.opened, 8);
}
main();
