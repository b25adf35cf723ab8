// Which of today's diagnostics are ones that a commit had. Line numbers and paths say nothing: code moves.
import type { Diagnostic } from '../report.js';

export interface Version {
  /** The same on both sides for one file. A file that only one side has may be a renamed one, so all those share it. */
  identity: string;
  text: string;
  diagnostics: Diagnostic[];
}

interface Sighting {
  diagnostic: Diagnostic;
  version: Version;
  /** The rule, or the kind of a diagnostic that no rule made. */
  kind: string;
  problem: string;
  /** The words of the code that the problem quotes. */
  names: string[];
  line: string;
  surroundings: string;
}

interface Likeness {
  key(sighting: Sighting): string[];
  holds?(old: Sighting, current: Sighting): boolean;
}

const surroundingLines = 3;
/** Generated code has lines of megabytes. */
const longestLine = 400;
const words = /[\p{ID_Continue}$]+/gu;

const withoutFormatting = (code: string): string => code.replace(/[\s;,'"]/g, '');

function sightingsIn(version: Version): Sighting[] {
  if (version.diagnostics.length === 0) return [];
  const lines = version.text.split(/\r\n|[\r\n\u2028\u2029]/);
  const unformatted = (from: number, to: number): string =>
    lines
      .slice(Math.max(0, from - 1), to)
      .map((line) => withoutFormatting(line.slice(0, longestLine)))
      .join('');
  return version.diagnostics.map((diagnostic) => {
    const { finding, line } = diagnostic;
    const problem = finding?.problem ?? diagnostic.message;
    return {
      diagnostic,
      version,
      kind: finding?.rule ?? diagnostic.kind,
      problem: withoutFormatting(problem),
      names:
        problem
          .match(/`[^`]*`/g)
          ?.join()
          .match(words) ?? [],
      line: unformatted(line, line),
      surroundings: unformatted(line - surroundingLines, line + surroundingLines),
    };
  });
}

function withoutNames(line: string, names: string[]): string {
  return names.toSorted((a, b) => b.length - a.length).reduce((text, name) => text.replaceAll(name, ''), line);
}

const wordsByVersion = new WeakMap<Version, Set<string>>();

function wordsOf(version: Version): Set<string> {
  if (!wordsByVersion.has(version)) wordsByVersion.set(version, new Set(version.text.match(words)));
  return wordsByVersion.get(version)!;
}

/** The old message names things that the new one does not, and the file has none of them any more. */
function isRenamed(old: Sighting, current: Sighting): boolean {
  const gone = old.names.filter((name) => !current.names.includes(name));
  const come = current.names.filter((name) => !old.names.includes(name));
  const rest = ({ line }: Sighting): string => withoutNames(line, [...gone, ...come]);
  return rest(old) === rest(current) && !gone.some((name) => wordsOf(current.version).has(name));
}

/** From the closest to the loosest, so that of several alike the one that was added is left over. */
const likenesses: Likeness[] = [
  { key: ({ version, problem, line, surroundings }) => [version.identity, problem, line, surroundings] },
  { key: ({ version, problem, line }) => [version.identity, problem, line] },
  // Moved to another file.
  { key: ({ problem, line }) => [problem, line] },
  // Its line was edited, or wrapped anew.
  { key: ({ version, problem }) => [version.identity, problem] },
  // The code is the same, but the message cites other evidence.
  { key: ({ version, line, surroundings }) => [version.identity, line, surroundings] },
  // A name in it was changed. Added and deleted files share an identity, so the line spares comparing each with each.
  {
    key: ({ version, diagnostic, line, names }) => [
      version.identity || withoutNames(line, names),
      diagnostic.finding?.messageId ?? '',
    ],
    holds: isRenamed,
  },
];

/** Each old diagnostic accounts for one of today's at most, so a copy is new. */
export function alreadyThere(old: Version[], current: Version[]): Set<Diagnostic> {
  const unclaimed = new Set(old.flatMap(sightingsIn));
  const unexplained = new Set(current.flatMap(sightingsIn));
  const known = new Set<Diagnostic>();
  for (const { key, holds } of likenesses) {
    const keyOf = (sighting: Sighting): string => JSON.stringify([sighting.kind, ...key(sighting)]);
    const byKey = new Map<string, Set<Sighting>>();
    for (const sighting of unclaimed)
      byKey.set(keyOf(sighting), (byKey.get(keyOf(sighting)) ?? new Set()).add(sighting));
    for (const sighting of unexplained) {
      const candidates = byKey.get(keyOf(sighting)) ?? new Set();
      for (const candidate of candidates) {
        if (holds && !holds(candidate, sighting)) continue;
        candidates.delete(candidate);
        unclaimed.delete(candidate);
        unexplained.delete(sighting);
        known.add(sighting.diagnostic);
        break;
      }
    }
  }
  return known;
}
