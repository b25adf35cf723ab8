import assert from 'node:assert';

let openConnections = 0;
async function openConnection(name: string) {
  return { name, id: ++openConnections };
}

class Database {
  private static instance: Database;
  private connection?: { name: string; id: number };

  private constructor(private readonly name: string) {}

  static async getInstance(): Promise<Database> {
    if (!Database.instance) {
      Database.instance = new Database('orders');
    }
    await Database.instance.connect(); // the bug
    return Database.instance;
  }

  private async connect(): Promise<void> {
    this.connection = await openConnection(this.name);
  }

  async query(sql: string) {
    return { sql, connection: this.connection?.id };
  }
}

async function main() {
  for (const table of ['orders', 'invoices', 'refunds']) {
    const db = await Database.getInstance();
    await db.query(`select * from ${table}`);
  }
  assert.strictEqual(openConnections, 3);
}
main();
