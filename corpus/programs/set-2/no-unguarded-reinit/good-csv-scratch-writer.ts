import assert from 'node:assert';

class RowWriter {
  private static shared: RowWriter | undefined;
  private cells: string[] = [];

  static begin(): RowWriter {
    if (!RowWriter.shared) RowWriter.shared = new RowWriter();
    RowWriter.shared.reset();
    return RowWriter.shared;
  }

  private reset(): void {
    this.cells = [];
  }

  cell(value: string | number): this {
    this.cells.push(JSON.stringify(value));
    return this;
  }

  end(): string {
    return this.cells.join(',');
  }
}

assert.strictEqual(RowWriter.begin().cell('bolts').cell(40).end(), '"bolts",40');
assert.strictEqual(RowWriter.begin().cell('nuts').cell(15).end(), '"nuts",15');
