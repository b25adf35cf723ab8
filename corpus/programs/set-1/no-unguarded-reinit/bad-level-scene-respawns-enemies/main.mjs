import assert from 'node:assert';
import { SceneManager } from './scene-manager.mjs';

const scenes = new SceneManager();
scenes.getScene('cave');
scenes.getScene('village');
assert.strictEqual(scenes.getScene('cave').count('player'), 2);
