import { createTransport } from './transport.mjs';

export default class BillingClient {
  constructor(token) {
    this.http = createTransport({ token });
    return this.http; // the bug
  }

  listCharges() {
    return this.http.get('/charges');
  }
}
