import assert from 'node:assert';
import { Channel } from './channel';
import { instanceCounts } from './counted';

class VoiceChannel extends Channel {
  join(): string {
    return `Joined ${this.label()}`;
  }
}

const lounge = new VoiceChannel('lounge');
assert.ok(lounge instanceof VoiceChannel);
assert.strictEqual(lounge.join(), 'Joined #lounge');
assert.deepStrictEqual([...instanceCounts.values()], [1]);
