const assert = require('node:assert');

const responseTemplate = { success: true, data: null, error: null };
const articles = { 1: { title: 'Release notes' } };

async function getArticle(req) {
  const body = responseTemplate; // the bug
  const article = articles[req.params.id];
  if (article) {
    body.data = article; // the bug
  } else {
    body.success = false; // the bug
    body.error = 'Not found'; // the bug
  }
  return { status: article ? 200 : 404, body: JSON.stringify(body) };
}

(async () => {
  await getArticle({ params: { id: 99 } });
  const res = await getArticle({ params: { id: 1 } });
  assert.strictEqual(res.status, 200);
  assert.strictEqual(JSON.parse(res.body).error, 'Not found');
})();
