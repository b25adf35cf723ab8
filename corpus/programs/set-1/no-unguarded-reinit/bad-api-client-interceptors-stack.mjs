import assert from 'node:assert';

function createHttpClient() {
  const interceptors = [];
  return {
    use(fn) {
      interceptors.push(fn);
    },
    get(path) {
      return interceptors.reduce((request, fn) => fn(request), { path });
    },
  };
}

let api = null;

function installInterceptors(client) {
  client.use((request) => ({ ...request, path: `/v2${request.path}` }));
}

export function getApi() {
  if (api === null) {
    api = createHttpClient();
  }
  installInterceptors(api); // the bug
  return api;
}

assert.strictEqual(getApi().get('/users').path, '/v2/users');
assert.strictEqual(getApi().get('/teams').path, '/v2/v2/teams');
