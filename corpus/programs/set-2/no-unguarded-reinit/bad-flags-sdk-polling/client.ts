export class FlagClient {
  polls = 0;
  private flags: Record<string, boolean> = {};

  constructor(readonly project: string) {}

  start(): this {
    setInterval(() => this.refresh(), 30_000);
    return this;
  }

  private refresh(): void {
    this.polls += 1;
    this.flags = { newCheckout: true };
  }

  isEnabled(flag: string): boolean {
    return this.flags[flag] ?? false;
  }
}
