import assert from 'node:assert';
import { setTimeout as sleep } from 'node:timers/promises';

let handshakes = 0;

class SearchClient {
  private static instance: SearchClient;
  private connecting?: Promise<void>;
  session = '';

  static async getInstance(): Promise<SearchClient> {
    SearchClient.instance ??= new SearchClient();
    await SearchClient.instance.connect();
    return SearchClient.instance;
  }

  private connect(): Promise<void> {
    this.connecting ??= this.handshake();
    return this.connecting;
  }

  private async handshake(): Promise<void> {
    await sleep(5);
    this.session = `session-${++handshakes}`;
  }
}

Promise.all([SearchClient.getInstance(), SearchClient.getInstance()]).then(([client]) => {
  assert.strictEqual(handshakes, 1);
  assert.strictEqual(client.session, 'session-1');
});
