const store = require('./session-store.cjs');

exports.sessions = (options) => (req, next) => {
  store.init(options); // the bug
  req.store = store;
  req.session = store.find(req.sid);
  return next(req);
};
