import { decodeText } from '../project/text.js';

const encoders = [
  (text: string): Buffer => Buffer.from(text, 'utf8'),
  (text: string): Buffer => Buffer.from(text, 'latin1'),
  (text: string): Buffer => Buffer.from(text, 'utf16le'),
  (text: string): Buffer => Buffer.from(text, 'utf16le').swap16(),
].flatMap((encode) => [encode, (text: string): Buffer => encode(`\uFEFF${text}`)]);

/** The text in the encoding of `original`, with its byte-order mark. Throws where that would lose a character. */
export function encodedLike(original: Buffer, text: string): Buffer {
  const originalText = decodeText(original);
  const bytes = encoders.find((encode) => encode(originalText).equals(original))?.(text);
  if (!bytes || decodeText(bytes) !== text) throw new Error('its encoding could not be kept');
  return bytes;
}

/** New text for a file, with the line ends of that file. Where those are mixed, it stays as it is. */
export function withLineEndsOf(file: string, text: string): string {
  return file.includes('\r\n') && !/(?<!\r)\n/.test(file) ? text.replace(/\r?\n/g, '\r\n') : text;
}
