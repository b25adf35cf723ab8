export class Repository {
  private rows!: Map<number, object>;

  constructor(readonly table: string) {}

  setup(): void {
    this.rows = new Map();
  }

  insert(row: object): number {
    const id = this.rows.size + 1;
    this.rows.set(id, row);
    return id;
  }
}
