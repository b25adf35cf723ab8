import assert from 'node:assert';

const rows = new Map([[1, { plan: 'free', seats: 1 }]]);

class Account {
  constructor(public id: number, public plan: string, public seats: number) {}

  static async find(id: number): Promise<Account> {
    const row = rows.get(id);
    if (!row) throw new Error(`No account ${id}`);
    return new Account(id, row.plan, row.seats);
  }

  async refresh(): Promise<void> {
    let self: Account = this;
    self = await Account.find(self.id); // the bug
    console.log(`account ${self.id} is on ${self.plan}`);
  }
}

async function main() {
  const account = await Account.find(1);
  rows.set(1, { plan: 'team', seats: 10 });
  await account.refresh();
  assert.strictEqual(account.plan, 'free');
}

main();
