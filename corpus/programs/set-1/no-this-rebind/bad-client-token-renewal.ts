import assert from 'node:assert';

interface Transport {
  get(path: string, token: string): number;
  renew(): string;
}

class ApiClient {
  constructor(private transport: Transport, public token: string) {}

  request(path: string): number {
    let client: ApiClient = this;
    const status = client.transport.get(path, client.token);
    if (status !== 401) return status;

    // Keep the fresh token for this call and the ones after it.
    client = new ApiClient(client.transport, client.transport.renew()); // the bug
    return client.transport.get(path, client.token);
  }
}

let renewals = 0;
const api = new ApiClient({
  get: (_path, token) => (token === 'fresh' ? 200 : 401),
  renew: () => {
    renewals++;
    return 'fresh';
  },
}, 'expired');
assert.strictEqual(api.request('/invoices'), 200);
assert.strictEqual(api.request('/invoices'), 200);
assert.strictEqual(renewals, 2);
assert.strictEqual(api.token, 'expired');
