import type * as ts from '../project/typescript.js';

/** Replaces the linted file's text from `start` to `end`. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** In each text, `{{name}}` stands for one of the report's values. */
export interface Message {
  /** What goes wrong at run time. */
  problem: string;
  /** A few words to stand under the reported code. */
  label: string;
  /** What to write instead. */
  help: string;
}

export interface Suggestion {
  description: string;
  edits: Edit[];
}

/** A place in a file whose tree is not at hand. Lines and columns count from 1. */
export interface Place {
  filePath: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

/** The way by which a program comes to the reported code. `code` is the step in one line, and `label` marks it. */
export interface Chain {
  title: string;
  steps: { filePath: string; line: number; code: string; label?: string }[];
}

export interface Report<Id extends string = string> {
  /** A node of the linted file. Only its first line is marked. */
  at: ts.Node;
  messageId: Id;
  values: Record<string, string>;
  /** The cause, in order; these may lie in other files. */
  related?: { at: ts.Node | Place; label: string }[];
  chain?: Chain;
  suggestions?: Suggestion[];
  /** It does harm if it happens, but the project does not show that it does. `recommended` leaves it out. */
  onlyLikely?: boolean;
  /** It can happen, but the code shows no harm. Such a finding is shown only where `report` is `"possible"`. */
  onlyPossible?: boolean;
  /** The one place that several findings come from, and what is true of them all. */
  cause?: { at: ts.Node | Place; problem: string };
}

export type RuleOptions = Readonly<Record<string, unknown>>;

export interface Rule<Id extends string = string> {
  messages: Record<Id, Message>;
  check(file: ts.SourceFile, options: RuleOptions): Iterable<Report<Id>>;
}

export function defineRule<Id extends string>(rule: {
  messages: Record<Id, Message>;
  check(file: ts.SourceFile, options: RuleOptions): Iterable<Report<NoInfer<Id>>>;
}): Rule<Id> {
  return rule;
}

/** Keeps the first report on each node, for a fault that several classes or paths lead to. */
export function* onePerNode<R extends Report>(reports: Iterable<R>): Generator<R> {
  const reported = new Set<ts.Node>();
  for (const report of reports) {
    if (!reported.has(report.at)) yield report;
    reported.add(report.at);
  }
}
