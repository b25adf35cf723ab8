const assert = require('node:assert');
const bootstrap = require('./bootstrap.cjs');

const accessLog = [];
const handler = (event) => bootstrap(accessLog).handle({ path: event.path });

handler({ path: '/menu' });
handler({ path: '/basket' });
assert.deepStrictEqual(accessLog, ['/menu', '/basket', '/basket']);
