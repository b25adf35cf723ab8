import assert from 'node:assert';

class GuildPlayer {
  static players = new Map();

  static for(guildId) {
    if (!this.players.has(guildId)) {
      this.players.set(guildId, new GuildPlayer());
    }
    const player = this.players.get(guildId);
    player.setup(guildId); // the bug
    return player;
  }

  setup(guildId) {
    this.guildId = guildId;
    this.queue = [];
    this.volume = 50;
  }

  enqueue(track) {
    return this.queue.push(track);
  }
}

const play = (guildId, track) => `Queued at #${GuildPlayer.for(guildId).enqueue(track)}`;

assert.strictEqual(play('g1', 'rain sounds'), 'Queued at #1');
assert.strictEqual(play('g1', 'night drive'), 'Queued at #1');
