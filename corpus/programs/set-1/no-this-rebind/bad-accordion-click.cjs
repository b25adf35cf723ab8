const assert = require('node:assert');
const { EventEmitter } = require('node:events');

function Accordion(headers) {
  var that = this;
  this.openIndex = -1;

  headers.forEach(function (header, index) {
    header.on('click', function () {
      that = this; // the bug
      setImmediate(function () {
        that.className = 'active';
      });
    });
    header.on('transitionend', function () {
      that.openIndex = index;
    });
  });
}

var headers = [new EventEmitter(), new EventEmitter()];
var accordion = new Accordion(headers);
headers[1].emit('click');
headers[1].emit('transitionend');
assert.strictEqual(accordion.openIndex, -1);
assert.strictEqual(headers[1].openIndex, 1);
