import assert from 'node:assert';

let _this = null;

class StarRating {
  constructor(element) {
    _this = this; // the bug
    this.element = element;
    this.stars = 0;
    element.addEventListener('increase', this.handleIncrease);
  }

  handleIncrease() {
    _this.stars = Math.min(5, _this.stars + 1);
  }

  render() {
    return '*'.repeat(this.stars).padEnd(5, '-');
  }
}

const food = new StarRating(new EventTarget());
const service = new StarRating(new EventTarget());
food.element.dispatchEvent(new Event('increase'));
assert.strictEqual(food.render(), '-----');
assert.strictEqual(service.render(), '*----');
