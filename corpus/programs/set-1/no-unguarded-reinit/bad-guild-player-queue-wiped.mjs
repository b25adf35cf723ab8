import assert from 'node:assert';

const players = new Map();

class MusicPlayer {
  constructor(guildId) {
    this.guildId = guildId;
  }

  setup() {
    this.queue = [];
    this.volume = 50;
    this.looping = false;
  }

  enqueue(track) {
    return this.queue.push(track);
  }
}

function playerFor(guildId) {
  let player = players.get(guildId);
  if (!player) {
    player = new MusicPlayer(guildId);
    players.set(guildId, player);
  }
  player.setup(); // the bug
  return player;
}

function onPlayCommand(message) {
  const position = playerFor(message.guildId).enqueue(message.track);
  return `Queued at position ${position}`;
}

onPlayCommand({ guildId: 'g1', track: 'intro' });
assert.strictEqual(onPlayCommand({ guildId: 'g1', track: 'outro' }), 'Queued at position 1');
