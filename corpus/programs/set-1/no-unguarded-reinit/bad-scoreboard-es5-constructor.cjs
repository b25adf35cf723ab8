var assert = require('node:assert');

function Scoreboard() {
  var self = Scoreboard._instance || this;
  Scoreboard._instance = self;
  self.init(); // the bug
  return self;
}

Scoreboard.prototype.init = function () {
  this.score = 0;
  this.lives = 3;
};

Scoreboard.prototype.award = function (points) {
  this.score += points;
};

function onCoinCollected() {
  new Scoreboard().award(10);
}

var hud = new Scoreboard();
onCoinCollected();
onCoinCollected();
onCoinCollected();
assert.strictEqual(hud.score, 10);
