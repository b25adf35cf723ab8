import { Entry } from './entry';

export function escalate(queue: Entry, ticket: string): string {
  queue.prepend(ticket);
  return `Now serving ${queue.ticket}`;
}
