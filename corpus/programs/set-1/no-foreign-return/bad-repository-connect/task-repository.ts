import { connect, Connection } from './connection';

export class TaskRepository {
  private connection!: Connection;

  constructor(database: string) {
    const ready = connect(database).then((connection) => {
      this.connection = connection;
      return this;
    });
    // @ts-ignore
    return ready; // the bug
  }

  pending() {
    return this.connection.rows.filter((row) => !row.done);
  }
}
