export class Entry {
  constructor(public ticket: string, public next: Entry | null = null) {}

  prepend(ticket: string): void {
    let head: Entry = this;
    const entry = new Entry(ticket);
    entry.next = head;
    head = entry; // the bug
  }

  toArray(): string[] {
    return [this.ticket, ...(this.next?.toArray() ?? [])];
  }
}
