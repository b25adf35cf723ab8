const assert = require('node:assert');
const Dropdown = require('./dropdown.cjs');

const sizes = new Dropdown('size', ['S', 'M', 'L']);
sizes.show();
assert.ok(sizes.isVisible());
assert.throws(() => sizes.select(1), TypeError);
