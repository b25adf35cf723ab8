export class Inventory {
  stock!: Map<string, number>;

  boot() {
    this.stock = new Map([['potion', 3]]);
  }

  consume(item: string) {
    this.stock.set(item, (this.stock.get(item) ?? 0) - 1);
  }
}
