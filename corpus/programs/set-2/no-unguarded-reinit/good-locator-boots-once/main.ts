import assert from 'node:assert';
import { Inventory } from './inventory';
import { locate } from './locator';

locate(Inventory).consume('potion');
assert.strictEqual(locate(Inventory).stock.get('potion'), 2);
