import assert from 'node:assert';

class Playlist extends Array {
  get duration() {
    return this.reduce((total, track) => total + track.seconds, 0);
  }

  remove(title) {
    let tracks = this;
    const before = tracks.length;
    tracks = tracks.filter((track) => track.title !== title); // the bug
    return before - tracks.length;
  }
}

const playlist = new Playlist();
playlist.push({ title: 'Intro', seconds: 40 }, { title: 'Theme', seconds: 200 });
assert.strictEqual(playlist.remove('Intro'), 1);
assert.strictEqual(playlist.duration, 240);
