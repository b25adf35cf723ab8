exports.connect = async function connect(name) {
  return { name, query: (sql) => [{ sql }] };
};
