import assert from 'node:assert';

interface Query {
  page: number;
  sort: { field: string; descending: boolean };
}

const DEFAULT_QUERY: Query = { page: 1, sort: { field: 'created', descending: false } };

function parseQuery(search: string): Query {
  const params = new URLSearchParams(search);
  const query = { ...DEFAULT_QUERY, sort: { ...DEFAULT_QUERY.sort } };
  if (params.has('page')) query.page = Number(params.get('page'));
  const sort = params.get('sort');
  if (sort) {
    query.sort.descending = sort.startsWith('-');
    query.sort.field = sort.replace(/^-/, '');
  }
  return query;
}

assert.deepStrictEqual(parseQuery('page=3&sort=-price').sort, { field: 'price', descending: true });
assert.deepStrictEqual(parseQuery(''), { page: 1, sort: { field: 'created', descending: false } });
