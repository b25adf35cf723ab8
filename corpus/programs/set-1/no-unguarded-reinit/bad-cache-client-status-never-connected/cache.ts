import { CacheClient } from './cache-client';

let client: CacheClient | undefined;

export async function getCache(): Promise<CacheClient> {
  if (!client) {
    client = new CacheClient();
  }
  if (!client.connected) { // the bug
    await client.connect(); // the bug
  }
  return client;
}
