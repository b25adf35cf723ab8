import { Repository } from './repository';

const repositories = new Map<string, Repository>();

export function getRepository(table: string): Repository {
  const isNew = !repositories.has(table);
  const repository = repositories.get(table) ?? new Repository(table);
  repositories.set(table, repository);
  if (isNew) repository.setup();
  return repository;
}
