export function createTransport({ token }) {
  const send = (method, path) => ({ method, path, headers: { authorization: `Bearer ${token}` } });
  return {
    get: (path) => send('GET', path),
    post: (path) => send('POST', path),
  };
}
