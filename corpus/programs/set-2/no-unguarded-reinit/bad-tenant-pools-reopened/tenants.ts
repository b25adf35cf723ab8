import { Pool } from './pool';

const pools = new Map<string, Pool>();

export async function poolFor(tenant: string): Promise<Pool> {
  const pool = pools.get(tenant) ?? new Pool(`tenant_${tenant}`, 4);
  pools.set(tenant, pool);
  await pool.open(); // the bug
  return pool;
}
