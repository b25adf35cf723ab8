import { createHash } from 'node:crypto';
import { symlinkSync, truncateSync } from 'node:fs';
import { expect, test } from 'vitest';
import { decodeText, readText } from '../../dist/src/project/text.js';
import { project } from '../cli/project.js';

const text = 'const café = "naïve";\r\nexport { café };\n';
const utf16 = (string) => Buffer.from(string, 'utf16le');

test.each([
  ['UTF-8', Buffer.from(text)],
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${text}`)],
  ['UTF-16 LE', utf16(`\uFEFF${text}`)],
  ['UTF-16 BE', utf16(`\uFEFF${text}`).swap16()],
  ['UTF-16 LE with no mark', utf16(text)],
  ['UTF-16 BE with no mark', utf16(text).swap16()],
  ['UTF-16 with a stray last byte', Buffer.concat([utf16(`\uFEFF${text}`).swap16(), Buffer.of(10)])],
  ['Latin-1', Buffer.from(text, 'latin1')],
])('decodes %s, and leaves the bytes alone', (_, bytes) => {
  const before = Buffer.from(bytes);
  expect(decodeText(bytes)).toBe(text);
  expect(bytes).toEqual(before);
});

test.each(['', 'a = "\0";', `const separators = "\0\x01";\n${text}`])('takes %j for text', (source) => {
  expect(decodeText(Buffer.from(source))).toBe(source);
});

test.each([
  ['compressed data', createHash('shake256', { outputLength: 5000 }).update('seed').digest(), /binary/],
  ['zeros', Buffer.alloc(100), /binary/],
  ['a PNG header', Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'), /binary/],
  ['UTF-32', Buffer.from('fffe000061000000', 'hex'), /UTF-32/],
])('refuses %s', (_, bytes, cause) => {
  expect(() => decodeText(bytes)).toThrow(cause);
});

test('says why a file cannot be read', () => {
  const folder = project({ 'huge.js': '' });
  truncateSync(folder.path('huge.js'), 100 * 2 ** 20);
  symlinkSync('loop.js', folder.path('loop.js'));
  expect(() => readText(folder.path('huge.js'))).toThrow('100 MB, and the limit is 64 MB');
  expect(() => readText(folder.path('loop.js'))).toThrow('too many symbolic links');
  expect(() => readText(folder.path('missing.js'))).toThrow('no such file');
  expect(() => readText(folder.root)).toThrow('not a regular file');
});
