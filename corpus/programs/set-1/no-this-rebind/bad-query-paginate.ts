import assert from 'node:assert';

class Query {
  constructor(readonly table: string, readonly clauses: string[] = []) {}

  append(clause: string): Query {
    return new Query(this.table, [...this.clauses, clause]);
  }

  paginate(page: number, size: number): Query {
    let query: Query = this;
    query = query.append(`LIMIT ${size} OFFSET ${(page - 1) * size}`); // the bug
    return this;
  }

  toSql(): string {
    return [`SELECT * FROM ${this.table}`, ...this.clauses].join(' ');
  }
}

const sql = new Query('orders').append('ORDER BY id').paginate(2, 25).toSql();
assert.strictEqual(sql, 'SELECT * FROM orders ORDER BY id');
