export const stats = { opened: 0 };

export class Pool {
  private idle: Array<{ id: number }> = [];

  constructor(readonly schema: string, private readonly size: number) {}

  async open(): Promise<void> {
    for (let i = 0; i < this.size; i++) {
      this.idle.push({ id: ++stats.opened });
    }
  }

  get available(): number {
    return this.idle.length;
  }
}
