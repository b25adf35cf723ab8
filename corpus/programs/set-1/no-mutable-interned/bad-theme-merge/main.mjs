import assert from 'node:assert';
import { createTheme } from './theme.mjs';

const light = createTheme();
const dark = createTheme({ colors: { background: 'black', text: 'white' } });
assert.strictEqual(dark.colors.background, 'black');
assert.strictEqual(light.colors.background, 'black');
