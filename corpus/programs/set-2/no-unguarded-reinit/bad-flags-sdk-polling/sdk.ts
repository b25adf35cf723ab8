import { FlagClient } from './client';

const clients: Record<string, FlagClient> = {};

export function getClient(project: string): FlagClient {
  clients[project] ??= new FlagClient(project);
  return clients[project].start(); // the bug
}
