function sourceOf(name: string): string {
  const plain = name.replace(/[.$]/g, '\\$&').replaceAll('*', '.*');
  return plain.endsWith('+') ? `[_#$]*${plain.slice(0, -1)}(?:[A-Z_\\d].*)?` : plain;
}

/**
 * Names written apart by white space. `*` stands for any letters, and a final `+` for any further words: `open+` is
 * `open`, `_open` and `openFile`, and not `opener`.
 */
export class NameSet {
  private readonly exact = new Set<string | undefined>();
  private readonly pattern: RegExp | undefined;

  constructor(...lists: string[]) {
    const patterns: string[] = [];
    for (const name of lists.flatMap((list) => list.trim().split(/\s+/))) {
      if (/[*+]/.test(name)) patterns.push(sourceOf(name));
      else this.exact.add(name);
    }
    this.pattern = patterns.length ? new RegExp(`^(?:${patterns.join('|')})$`) : undefined;
  }

  has(name: string | undefined): boolean {
    return this.exact.has(name) || (name !== undefined && !!this.pattern?.test(name));
  }
}
