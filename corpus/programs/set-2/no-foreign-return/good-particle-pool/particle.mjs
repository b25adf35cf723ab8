const free = [];

export class Particle {
  constructor(x, y) {
    const self = free.pop() ?? this;
    self.x = x;
    self.y = y;
    return self;
  }

  release() {
    free.push(this);
  }
}
