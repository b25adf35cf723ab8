const memoize = require('./memoize.cjs');

const LINE = ['depot', 'market', 'school', 'harbour'];

const findRoute = memoize((from, to) => LINE.slice(LINE.indexOf(from) + 1, LINE.indexOf(to) + 1));

class Courier {
  constructor(location) {
    this.location = location;
    this.route = [];
  }

  dispatch(destination) {
    this.route = findRoute(this.location, destination);
  }

  tick() {
    if (this.route.length > 0) this.location = this.route.shift(); // the bug
  }
}

module.exports = { Courier };
