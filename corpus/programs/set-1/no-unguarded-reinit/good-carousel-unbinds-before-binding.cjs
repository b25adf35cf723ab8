const assert = require('node:assert');
const EventEmitter = require('node:events');

const instances = new WeakMap();

class Carousel {
  constructor(element) {
    this.element = element;
    this.index = 0;
    this.next = this.next.bind(this);
  }

  static getOrCreate(element) {
    if (!instances.has(element)) instances.set(element, new Carousel(element));
    const carousel = instances.get(element);
    carousel.bindEvents();
    return carousel;
  }

  bindEvents() {
    this.element.off('swipe', this.next);
    this.element.on('swipe', this.next);
  }

  next() {
    this.index += 1;
  }
}

const hero = new EventEmitter();
Carousel.getOrCreate(hero);
const carousel = Carousel.getOrCreate(hero);
hero.emit('swipe');
assert.strictEqual(carousel.index, 1);
