import { createRequire } from 'node:module';
import { posix } from 'node:path';
import { namespace } from '../../catalog/rule-id.js';
import { parseJson } from '../../config/content.js';
import { type Place, validObject } from '../../config/validate.js';
import { withLineEndsOf } from '../../files/encoding.js';

const require = createRequire(import.meta.url);

const isOurs = (ruleId: string): boolean => ruleId.startsWith(`${namespace}/`);
const countOf = (entry: unknown): number => (entry as { count?: number } | undefined)?.count ?? 0;

function validEntry(ruleId: string, entry: unknown, place: Place): unknown {
  if (!isOurs(ruleId)) return entry;
  const { count } = validObject(entry, place, ['count']);
  if (typeof count === 'number' && Number.isInteger(count) && count >= 0) return entry;
  return place.at('count').expected('a whole number', count);
}

/** What a comment is about: a file's key, that key and a rule, or the start or end of the text. */
const topicOf = (key: string, ruleId = ''): string => `${key}\0${ruleId}`;
const [start, end] = ['start', 'end'];

/** A comment belongs to the entry that it stands in or beside, or else to the next one. */
function commentsIn(text: string): Map<string, string[]> {
  const comments = new Map<string, string[]>();
  if (!/\/[/*]/.test(text)) return comments;
  let [depth, topic, lastLine] = [0, start, -1];
  let waiting: string[] = [];
  const attach = (to: string): void => {
    if (waiting.length > 0) comments.set(to, [...(comments.get(to) ?? []), ...waiting]);
    waiting = [];
  };
  (require('jsonc-parser') as typeof import('jsonc-parser')).visit(
    text,
    {
      onObjectBegin: () => void (depth++ === 0 && attach(start)),
      onObjectEnd(_offset, _length, line) {
        if (--depth > 0) attach(topic);
        lastLine = depth > 0 ? line : -1;
      },
      onObjectProperty(name, _offset, _length, line, _column, path) {
        const [key, ruleId] = [...path(), name] as string[];
        attach((topic = topicOf(posix.normalize(key!), ruleId)));
        lastLine = line;
      },
      onComment(offset, length, line) {
        waiting.push(text.slice(offset, offset + length).trimEnd());
        if (line === lastLine) attach(topic);
      },
    },
    { allowTrailingComma: true },
  );
  attach(end);
  return comments;
}

/** The content of a suppressions file. A rewrite keeps its comments, indentation and line ends, and ESLint's entries. */
export class SuppressionsDocument {
  /** By relative path and then by rule id. */
  private readonly entries = new Map<string, Map<string, unknown>>();
  private knownComments: Map<string, string[]> | undefined;

  /** Throws if the text is damaged. */
  constructor(
    private readonly text: string,
    place: Place,
  ) {
    for (const [written, rules] of Object.entries(validObject(parseJson(text), place))) {
      const key = posix.normalize(written);
      const entries = this.entries.get(key) ?? new Map<string, unknown>();
      this.entries.set(key, entries);
      for (const [ruleId, entry] of Object.entries(validObject(rules, place.at(written)))) {
        validEntry(ruleId, entry, place.at(written).at(ruleId));
        if (!entries.has(ruleId) || countOf(entry) > countOf(entries.get(ruleId))) entries.set(ruleId, entry);
      }
    }
  }

  get keys(): string[] {
    return [...this.entries.keys()];
  }

  /** How many errors of each of our rules are accepted in a file. */
  countsOf(key: string): Map<string, number> {
    const ours = [...(this.entries.get(key) ?? [])].filter(([ruleId]) => isOurs(ruleId));
    return new Map(ours.map(([ruleId, entry]) => [ruleId, countOf(entry)]));
  }

  set(key: string, ruleId: string, count: number): void {
    const rules = this.entries.get(key) ?? new Map<string, unknown>();
    if (count > 0) rules.set(ruleId, { count });
    else rules.delete(ruleId);
    if (rules.size > 0) this.entries.set(key, rules);
    else this.entries.delete(key);
  }

  /** Those on a file's key, or on one of its rules. */
  commentsOn(key: string, ruleId?: string): string[] {
    return this.comments.get(topicOf(key, ruleId)) ?? [];
  }

  addComments(comments: string[], key: string, ruleId?: string): void {
    this.comments.set(topicOf(key, ruleId), [...new Set([...this.commentsOn(key, ruleId), ...comments])]);
  }

  /** Sorted, so that it merges well. */
  toString(): string {
    const indent = /^[ \t]+(?=")/m.exec(this.text)?.[0] ?? '  ';
    const object = (members: string[][]): string[] => {
      const lines = members.flatMap((member, at) =>
        at < members.length - 1 ? member.with(-1, `${member.at(-1)},`) : member,
      );
      return lines.length > 0 ? ['{', ...lines.map((line) => indent + line), '}'] : ['{}'];
    };
    const member = (comments: string[], name: string, [first, ...rest]: string[]): string[] => [
      ...comments,
      `${JSON.stringify(name)}: ${first}`,
      ...rest,
    ];
    const rulesOf = (key: string, rules = this.entries.get(key)!): string[][] =>
      [...rules.keys()]
        .sort()
        .map((id) => member(this.commentsOn(key, id), id, JSON.stringify(rules.get(id), null, indent).split('\n')));
    const body = object(this.keys.sort().map((key) => member(this.commentsOn(key), key, object(rulesOf(key)))));
    const lines = [...(this.comments.get(start) ?? []), ...body, ...(this.comments.get(end) ?? []), ''];
    return withLineEndsOf(this.text, lines.join('\n'));
  }

  private get comments(): Map<string, string[]> {
    return (this.knownComments ??= commentsIn(this.text));
  }
}
