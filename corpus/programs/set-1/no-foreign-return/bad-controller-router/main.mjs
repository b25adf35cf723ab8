import assert from 'node:assert';
import BaseController from './base-controller.mjs';

class ArticlesController extends BaseController {
  constructor() {
    super('/articles');
  }

  list() {
    return ['Getting started'];
  }
}

const articles = new ArticlesController();
assert.strictEqual(articles.dispatch('GET', '/articles/health'), 'ok');
assert.throws(() => articles.list(), TypeError);
