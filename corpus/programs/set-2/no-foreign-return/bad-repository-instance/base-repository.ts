let shared: BaseRepository | undefined;

export abstract class BaseRepository {
  protected rows: Record<string, unknown>[] = [];

  constructor() {
    if (shared) return shared; // the bug
    shared = this;
  }

  count(): number {
    return this.rows.length;
  }
}
