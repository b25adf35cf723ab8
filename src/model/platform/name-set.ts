/** Names written apart by white space, in which `*` stands for any letters. */
export class NameSet {
  private readonly exact = new Set<string | undefined>();
  private readonly pattern: RegExp | undefined;

  constructor(...lists: string[]) {
    const names = lists.flatMap((list) => list.trim().split(/\s+/));
    const patterns: string[] = [];
    for (const name of names) {
      if (name.includes('*')) patterns.push(name.replace(/[.$]/g, '\\$&').replaceAll('*', '.*'));
      else this.exact.add(name);
    }
    this.pattern = patterns.length ? new RegExp(`^(?:${patterns.join('|')})$`) : undefined;
  }

  has(name: string | undefined): boolean {
    return this.exact.has(name) || (name !== undefined && !!this.pattern?.test(name));
  }
}
