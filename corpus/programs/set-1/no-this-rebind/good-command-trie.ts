import assert from 'node:assert';

class Trie {
  children = new Map<string, Trie>();
  command?: string;

  insert(word: string): void {
    let node: Trie = this;
    for (const letter of word) {
      if (!node.children.has(letter)) node.children.set(letter, new Trie());
      node = node.children.get(letter)!;
    }
    node.command = word;
  }

  all(): string[] {
    const below = [...this.children.values()].flatMap((child) => child.all());
    return this.command ? [this.command, ...below] : below;
  }
}

const commands = new Trie();
['push', 'pull', 'log'].forEach((word) => commands.insert(word));
assert.deepStrictEqual(commands.children.get('p')!.all(), ['push', 'pull']);
