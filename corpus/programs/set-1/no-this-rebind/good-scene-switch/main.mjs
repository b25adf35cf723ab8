import assert from 'node:assert';
import { SceneManager } from './manager.mjs';

const manager = new SceneManager('title');
const title = manager.current;
title.goTo('level-1');
assert.strictEqual(title.active, false);
assert.strictEqual(manager.current.name, 'level-1');
assert.strictEqual(manager.current.active, true);
