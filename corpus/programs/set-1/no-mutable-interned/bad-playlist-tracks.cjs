var assert = require('node:assert');

var NO_TRACKS = [];

function Playlist(data) {
  this.title = data.title;
  this.tracks = data.tracks ? data.tracks.slice() : NO_TRACKS; // the bug
}

Playlist.prototype.add = function (track) {
  if (this.tracks.indexOf(track) === -1) {
    this.tracks.push(track); // the bug
  }
};

Playlist.prototype.summary = function () {
  return this.title + ' (' + this.tracks.length + ')';
};

var running = new Playlist({ title: 'Running' });
var sleep = new Playlist({ title: 'Sleep' });
running.add('track-118');
assert.strictEqual(sleep.summary(), 'Sleep (1)');
