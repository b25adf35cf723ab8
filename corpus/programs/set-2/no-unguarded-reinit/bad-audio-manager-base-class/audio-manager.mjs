import { Manager } from './manager.mjs';

export class AudioManager extends Manager {
  awake() {
    this.muted = false;
    this.playing = [];
  }

  mute() {
    this.muted = true;
  }

  play(clip) {
    if (this.muted) return false;
    this.playing.push(clip);
    return true;
  }
}
