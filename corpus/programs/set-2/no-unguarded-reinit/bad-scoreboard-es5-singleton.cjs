var assert = require('node:assert');

var Scoreboard = (function () {
  var instance;

  function Board() {}
  Board.prototype.init = function () {
    this.score = 0;
    this.lives = 3;
    return this;
  };
  Board.prototype.collect = function (points) {
    this.score += points;
  };

  return {
    getInstance: function () {
      instance = instance || new Board();
      return instance.init(); // the bug
    }
  };
})();

Scoreboard.getInstance().collect(100);
Scoreboard.getInstance().collect(250);
assert.strictEqual(Scoreboard.getInstance().score, 0);
