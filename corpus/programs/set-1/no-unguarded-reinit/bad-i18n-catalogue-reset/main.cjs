var assert = require('node:assert');
var i18n = require('./i18n.cjs');

i18n('fr').extend({ checkout: 'Commander' });
assert.strictEqual(i18n('fr').t('ok'), 'Valider');
assert.strictEqual(i18n('fr').t('checkout'), 'checkout');
