import { BASE_HEADERS, addTrace } from './headers.mjs';

export function prepareDelivery(event) {
  const headers = { ...BASE_HEADERS };
  headers['x-event'] = event.type;
  if (event.traceId) addTrace(headers, event.traceId);
  return { method: 'POST', headers, body: JSON.stringify(event.payload) };
}
