export const BASE_HEADERS = Object.freeze({
  'content-type': 'application/json',
  'user-agent': 'hooks/1.0',
});

export function addTrace(headers, traceId) {
  headers['x-trace-id'] = traceId;
}
