export class Connection {
  rows: { id: number; done: boolean }[] = [{ id: 1, done: false }];
}

export async function connect(database: string): Promise<Connection> {
  if (!database) throw new Error('A database name is required');
  return new Connection();
}
