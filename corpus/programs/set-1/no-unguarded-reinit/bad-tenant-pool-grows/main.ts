import assert from 'node:assert';
import { TenantRegistry } from './tenant-registry';

async function main() {
  const registry = new TenantRegistry();
  await registry.forTenant('north');
  await registry.forTenant('north');
  const db = await registry.forTenant('north');
  assert.strictEqual(db.connections.length, 15);
}

main();
