import { createHttpClient } from './http';

export class BillingClient {
  private http: any;

  constructor(accountId: string) {
    this.http = createHttpClient({ basePath: '/v1', headers: { 'X-Account': accountId } });
    return this.http; // the bug
  }

  listInvoices() {
    return this.http.get('/invoices');
  }
}
