import assert from 'node:assert';
import { AudioManager } from './audio-manager.mjs';

AudioManager.getInstance().mute();
assert.strictEqual(AudioManager.getInstance().play('explosion'), true);
