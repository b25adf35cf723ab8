export const links: Map<string, string>[] = [];

export class CacheClient {
  connected = false;
  private link!: Map<string, string>;

  async connect(): Promise<void> {
    this.link = new Map();
    links.push(this.link);
  }

  async disconnect(): Promise<void> {
    this.connected = false;
  }

  async get(key: string) {
    return this.link.get(key);
  }
}
