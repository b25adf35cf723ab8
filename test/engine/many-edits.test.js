import { expect, test } from 'vitest';
import { lintText } from '../../dist/src/index.js';

test('the edits of many findings do not each hold a copy of the file', async () => {
  const getter = (_, index) =>
    `export async function get${index}(key) { if (!cache.has(key)) cache.set(key, await load(key)); return cache.get(key); }`;
  const text = ['const cache = new Map();', ...Array.from({ length: 400 }, getter)].join('\n');
  const rules = { 'no-async-init-race': ['warn', { report: 'possible' }] };
  const [{ messages }] = await lintText(text, { configFile: false, filePath: 'many.js', rules });
  const edits = messages.flatMap(({ suggestions = [] }) => suggestions.map(({ fix }) => fix.text));
  expect(messages).toHaveLength(400);
  expect(messages[0].suggestions).toHaveLength(1);
  expect(edits.join('').length).toBeLessThan(25 * text.length);
});
