const assert = require('node:assert');

function debounce(fn, wait) {
  var timer, context, args;
  function later() {
    fn.apply(context, args);
    context = args = timer = null;
  }
  return function () {
    context = this;
    args = arguments;
    clearTimeout(timer);
    timer = setTimeout(later, wait);
  };
}

function SearchBox() {
  this.queries = [];
  this.search = debounce(function (text) {
    this.queries.push(text);
  }, 5);
}

var box = new SearchBox();
box.search('li');
box.search('lisbon');
setTimeout(function () {
  assert.deepStrictEqual(box.queries, ['lisbon']);
}, 40);
