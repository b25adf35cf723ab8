import assert from 'node:assert';
import { Dropdown } from './dropdown.mjs';

const menu = new Dropdown(['Edit', 'Delete']);
assert.equal(menu.tag, 'ul');
assert.throws(() => menu.toggle(), TypeError);
