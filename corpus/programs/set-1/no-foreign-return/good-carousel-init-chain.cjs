var assert = require('node:assert');

function Carousel(slides, options) {
  this.slides = slides;
  return this.init(options || {});
}

Carousel.prototype.init = function (options) {
  this.index = options.startAt || 0;
  return this;
};

Carousel.prototype.next = function () {
  this.index = (this.index + 1) % this.slides.length;
  return this.slides[this.index];
};

var carousel = new Carousel(['beach.jpg', 'city.jpg'], { startAt: 1 });
assert.ok(carousel instanceof Carousel);
assert.strictEqual(carousel.next(), 'beach.jpg');
