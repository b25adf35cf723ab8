import assert from 'node:assert';
import { Exporter } from './exporter.mjs';
import './csv-exporter.mjs';

const exporter = new Exporter('csv');
assert.ok(exporter instanceof Exporter);
assert.strictEqual(exporter.fileName('sales'), 'sales.csv');
assert.strictEqual(exporter.render([[1, 2]]), '1,2');
