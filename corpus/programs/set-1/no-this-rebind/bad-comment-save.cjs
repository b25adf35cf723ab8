const assert = require('node:assert');

var db = {
  rows: [],
  insert: function (fields, callback) {
    var row = Object.assign({ id: db.rows.length + 1 }, fields);
    db.rows.push(row);
    callback(null, row);
  },
};

function Comment(body) {
  this.id = null;
  this.body = body;
}

Comment.prototype.save = function (callback) {
  var that = this;
  if (that.id !== null) return callback(null);
  db.insert({ body: that.body }, function (err, saved) {
    if (err) return callback(err);
    that = saved; // the bug
    callback(null);
  });
};

var comment = new Comment('Looks good');
comment.save(assert.ifError);
comment.save(assert.ifError);
assert.strictEqual(comment.id, null);
assert.strictEqual(db.rows.length, 2);
