import assert from 'node:assert';

interface Connection {
  query(sql: string): Promise<string[]>;
}

const driver = {
  open: 0,
  async createConnection(): Promise<Connection> {
    driver.open++;
    return { query: async (sql) => [sql] };
  },
};

export class Database {
  private static instance?: Database;
  private connection!: Connection;

  private constructor() {}

  public static async getInstance(): Promise<Database> {
    if (!Database.instance) {
      Database.instance = new Database();
    }
    await Database.instance.connect(); // the bug
    return Database.instance;
  }

  private async connect() {
    this.connection = await driver.createConnection();
  }

  query(sql: string) {
    return this.connection.query(sql);
  }
}

async function main() {
  for (const table of ['users', 'orders', 'invoices']) {
    const db = await Database.getInstance();
    await db.query(`select * from ${table}`);
  }
  assert.strictEqual(driver.open, 3);
}

main();
