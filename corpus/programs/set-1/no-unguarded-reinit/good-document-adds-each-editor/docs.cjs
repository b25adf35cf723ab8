const SharedDoc = require('./shared-doc.cjs');

const docs = {};

exports.join = function (id, editor) {
  const doc = docs[id] || (docs[id] = new SharedDoc(id));
  doc.connect(editor);
  return doc;
};
