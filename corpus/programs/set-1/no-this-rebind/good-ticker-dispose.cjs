const assert = require('node:assert');
const { EventEmitter } = require('node:events');

function Ticker(source) {
  var self = this;
  self.prices = [];

  source.on('price', function (price) {
    if (self) self.prices.push(price);
  });

  self.dispose = function () {
    if (!self) return;
    self.disposed = true;
    self = null;
  };
}

var source = new EventEmitter();
var ticker = new Ticker(source);
source.emit('price', 101);
ticker.dispose();
source.emit('price', 102);
assert.deepStrictEqual(ticker.prices, [101]);
assert.strictEqual(ticker.disposed, true);
