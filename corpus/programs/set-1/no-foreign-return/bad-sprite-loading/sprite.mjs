import { loadImage } from './assets.mjs';

export class Sprite {
  constructor(name, frames) {
    this.frame = 0;
    this.frames = frames;
    return loadImage(name).then((image) => { // the bug
      this.image = image;
      return this;
    });
  }

  update() {
    this.frame = (this.frame + 1) % this.frames;
  }
}
