var self;

function Metrics() {
  if (self) return self;
  self = this;
  self.counts = {};
}

Metrics.prototype.increment = function (name) {
  self.counts[name] = (self.counts[name] || 0) + 1;
};

module.exports = Metrics;
