import type { Aliases } from '../project/aliases.js';
import type { Observation } from '../project/disk.js';
import type { RuleName } from '../catalog/catalog.js';
import type { Chain, Edit, RuleOptions } from '../rule-kit/contract.js';

export type { Chain };

/** Lines and columns count from 1, in UTF-16 units, after any byte-order mark. */
export interface Span {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

export interface Finding extends Span {
  rule: RuleName;
  messageId: string;
  problem: string;
  label: string;
  help: string;
  related: (Span & { filePath: string; label: string })[];
  chain?: Chain;
  /** One edit each, by offset in the text after any byte-order mark. */
  suggestions: { description: string; edit: Edit }[];
  /** It does harm if it happens, but the project does not show that it does. */
  onlyLikely?: true;
  /** It can happen, but the code shows no harm. */
  onlyPossible?: true;
  /** The one place that several findings come from, and what is true of them all. */
  cause?: Span & { filePath: string; problem: string };
}

/** The rules to run, each with its options. */
export type RuleSelection = Partial<Record<RuleName, RuleOptions>>;

/** What the engine says of one file, before severities, directives and suppressions. Plain JSON data. */
export interface Analysis {
  /** In order of position. */
  findings: Finding[];
  /** The comments that may be directives, without their delimiters. */
  comments: (Span & { text: string; block: boolean })[];
  /** Why the file was not linted: a syntax error, binary content, a limit, a failed read. */
  fatal?: { message: string; line: number; column: number };
  /** Trouble that did not stop the linting, such as a broken tsconfig. Each names its file. */
  notices: string[];
  /** Rules that spent their budget of work. What they found until then is kept. */
  unfinished?: RuleName[];
  /** Rules that threw. */
  failures: { rule: RuleName; message: string }[];
}

export function notLinted(fatal: NonNullable<Analysis['fatal']>): Analysis {
  return { findings: [], comments: [], fatal, notices: [], failures: [] };
}

export interface Job {
  /** Absolute. */
  filePath: string;
  /** Stands in for the file's content on disk. */
  text?: string;
  rules: RuleSelection;
  alias?: Aliases;
  /** Whether the search for files saw nothing in its content to skip it for. The cache keeps that for the next search. */
  isPlain?: boolean;
}

export interface Outcome {
  job: Job;
  analysis: Analysis;
  /**
   * All that the analysis depends on, but for the job itself. Without them it is not cached. Among them are those
   * grounds of the project's answers that no earlier outcome of the batch had, so no outcome may be dropped.
   */
  observations: Observation[] | undefined;
}
