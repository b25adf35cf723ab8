exports.createPool = function createPool(options) {
  const tables = { products: [{ id: 1, title: 'Desk lamp' }] };
  return {
    database: options.database,
    select: (table) => tables[table] || [],
  };
};
