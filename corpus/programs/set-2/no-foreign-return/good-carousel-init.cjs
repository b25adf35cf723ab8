var assert = require('node:assert');

function Carousel(slides) {
  this.slides = slides;
  return this.init();
}

Carousel.prototype.init = function () {
  this.index = 0;
  return this;
};

Carousel.prototype.next = function () {
  this.index = (this.index + 1) % this.slides.length;
  return this.slides[this.index];
};

var carousel = new Carousel(['intro', 'pricing']);
assert.ok(carousel instanceof Carousel);
assert.strictEqual(carousel.next(), 'pricing');
