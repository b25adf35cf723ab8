import assert from 'node:assert';
import { Workspace } from './workspace.mjs';

const referred = new Workspace('free');
const regular = new Workspace('free');
referred.addBonus(1);
assert.deepStrictEqual([referred.upload(), referred.upload()], [true, true]);
assert.deepStrictEqual([regular.upload(), regular.upload()], [true, false]);
