import assert from 'node:assert';

class BillingSdk {
  private static instance?: BillingSdk;
  private token = '';
  readonly sent: string[] = [];

  static getInstance(token?: string): BillingSdk {
    if (!BillingSdk.instance) {
      BillingSdk.instance = new BillingSdk();
    }
    if (token) BillingSdk.instance.configure(token);
    return BillingSdk.instance;
  }

  private configure(token: string): void {
    this.token = token;
  }

  request(path: string): void {
    this.sent.push(`${this.token} ${path}`);
  }
}

BillingSdk.getInstance('first').request('/plans');
BillingSdk.getInstance('renewed').request('/invoices');
assert.deepStrictEqual(BillingSdk.getInstance().sent, ['first /plans', 'renewed /invoices']);
