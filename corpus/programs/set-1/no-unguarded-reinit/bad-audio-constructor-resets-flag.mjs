import assert from 'node:assert';

class AudioManager {
  constructor() {
    if (!AudioManager.instance) AudioManager.instance = this;
    const audio = AudioManager.instance;
    audio.loaded = false; // the bug
    audio.load(); // the bug
    return audio;
  }

  load() {
    if (this.loaded) return; // the bug
    this.muted = false;
    this.sounds = new Map([
      ['jump', 'jump.ogg'],
      ['coin', 'coin.ogg'],
    ]);
    this.loaded = true;
  }

  mute() {
    this.muted = true;
  }

  play(name) {
    return this.muted ? null : this.sounds.get(name);
  }
}

new AudioManager().mute();
assert.strictEqual(new AudioManager().play('jump'), 'jump.ogg');
