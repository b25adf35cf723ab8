import assert from 'node:assert';

const baseOptions = Object.freeze({
  responsive: true,
  legend: { show: true, position: 'right' },
  axis: { min: 0, unit: '' },
});

function chartConfig(title, series, { compact = false } = {}) {
  const options = Object.assign({}, baseOptions, { title }); // the bug
  if (compact) {
    options.legend.show = false; // the bug
  }
  return { type: 'line', series, options };
}

const main = chartConfig('Visitors', [3, 5, 8]);
assert.strictEqual(main.options.legend.show, true);
chartConfig('Errors', [0, 1, 0], { compact: true });
assert.strictEqual(main.options.legend.show, false);
