export class TenantDb {
  readonly connections: { schema: string; slot: number }[] = [];

  constructor(private readonly schema: string) {}

  async initialize(size: number): Promise<void> {
    for (let slot = 0; slot < size; slot++) {
      this.connections.push({ schema: this.schema, slot });
    }
  }
}
