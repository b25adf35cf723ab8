import assert from 'node:assert';
import { Exporter } from './exporter.mjs';

const exporter = new Exporter('csv');
assert.ok(exporter instanceof Exporter);
assert.equal(exporter.filename('sales'), 'sales.csv');
assert.equal(exporter.write([[1, 2]]), '1,2');
