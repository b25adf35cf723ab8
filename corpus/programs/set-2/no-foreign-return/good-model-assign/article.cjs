const Model = require('./model.cjs');

class Article extends Model {
  static defaults = { draft: true };

  slug() {
    return this.title.toLowerCase().replace(/\s+/g, '-');
  }
}

module.exports = Article;
