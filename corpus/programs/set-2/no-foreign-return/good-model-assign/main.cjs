const assert = require('node:assert');
const Article = require('./article.cjs');

const article = new Article({ title: 'Release Notes' });
assert.ok(article instanceof Article);
assert.strictEqual(article.slug(), 'release-notes');
assert.strictEqual(article.draft, true);
