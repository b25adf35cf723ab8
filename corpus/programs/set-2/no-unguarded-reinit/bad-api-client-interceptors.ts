import assert from 'node:assert';

type Interceptor = (path: string) => string;

class HttpClient {
  readonly interceptors: Interceptor[] = [];

  use(interceptor: Interceptor) {
    this.interceptors.push(interceptor);
  }

  resolve(path: string): string {
    return this.interceptors.reduce((current, next) => next(current), path);
  }
}

let client: HttpClient | undefined;

export function useApi(): HttpClient {
  if (!client) {
    client = new HttpClient();
  }
  client.use((path) => `/v2${path}`); // the bug
  return client;
}

assert.strictEqual(useApi().resolve('/projects'), '/v2/projects');
assert.strictEqual(useApi().resolve('/teams'), '/v2/v2/teams');
