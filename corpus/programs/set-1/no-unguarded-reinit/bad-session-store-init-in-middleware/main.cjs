const assert = require('node:assert');
const { sessions } = require('./middleware.cjs');

const withSession = sessions({ ttl: 60000 });
const login = (req) => req.store.save(req.sid, { userId: 4 });
const profile = (req) => (req.session ? 200 : 401);

withSession({ sid: 'abc' }, login);
assert.strictEqual(withSession({ sid: 'abc' }, profile), 401);
