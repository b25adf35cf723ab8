import { TenantDb } from './tenant-db';

const POOL_SIZE = 5;

export class TenantRegistry {
  private readonly databases: Record<string, TenantDb> = {};

  async forTenant(tenantId: string): Promise<TenantDb> {
    const db = (this.databases[tenantId] ??= new TenantDb(`tenant_${tenantId}`));
    await db.initialize(POOL_SIZE); // the bug
    return db;
  }
}
