class Heartbeat {
  beats = 0;
  timer = null;

  start() {
    if (this.timer !== null) return this;
    this.timer = setInterval(() => this.beats++, 5000);
    return this;
  }

  stop() {
    clearInterval(this.timer);
    this.timer = null;
  }
}

module.exports = Heartbeat;
