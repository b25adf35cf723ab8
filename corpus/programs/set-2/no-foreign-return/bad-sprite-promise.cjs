const assert = require('node:assert');

function decode(src, done) {
  setTimeout(() => done(null, { width: 64, height: 32 }), 1);
}

class SpriteSheet {
  constructor(src, frameWidth) {
    this.src = src;
    this.frameWidth = frameWidth;
    return new Promise((resolve, reject) => { // the bug
      decode(src, (err, image) => {
        if (err) return reject(err);
        this.image = image;
        resolve(this);
      });
    });
  }

  frameCount() {
    return this.image ? this.image.width / this.frameWidth : 0;
  }
}

const sheet = new SpriteSheet('hero.png', 16);
assert.strictEqual(sheet instanceof SpriteSheet, false);
assert.strictEqual(sheet.frameCount, undefined);
