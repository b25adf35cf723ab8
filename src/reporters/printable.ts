/** Control characters, line separators, and the marks that reorder text on screen. */
const unprintable = /[\p{Cc}\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu;
/** GitHub Actions, Azure Pipelines and TeamCity take `##[`, `##vso[` and `##teamcity[` for a command, anywhere in a line. */
const commandBracket = /(?<=##(?:vso|teamcity)?)\[/g;
const shortEscapes: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

export function withoutLogCommands(text: string): string {
  return text.includes('##') ? text.replace(commandBracket, unicodeEscape) : text;
}

/** Spells out what a terminal or a log would act on, so that names from linted code stay text, on one line. */
export function printable(text: string): string {
  return withoutLogCommands(
    text.replace(unprintable, (character) => shortEscapes[character] ?? unicodeEscape(character)),
  );
}

/** JSON on one line that is safe to print: `JSON.stringify` leaves some control characters as they are. */
export function printableJson(value: unknown): string {
  return withoutLogCommands(JSON.stringify(value).replace(unprintable, unicodeEscape));
}

export function* jsonArray(items: Iterable<unknown>): Iterable<string> {
  let separator = '';
  yield '[';
  for (const item of items) {
    yield separator + printableJson(item);
    separator = ',';
  }
  yield ']';
}
