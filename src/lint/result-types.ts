/** A place that helps to explain a finding, often in another file. */
export interface RelatedLocation {
  /** Absolute. */
  filePath: string;
  message: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

export interface Suggestion {
  desc: string;
  /** Replaces a range of offsets, counted in UTF-16 units after any byte-order mark. */
  fix: { range: [number, number]; text: string };
}

/** Lines and columns count from 1, in UTF-16 units. */
export interface LintMessage {
  /** `ctor-lint/<rule>`, or null for a message about a directive or about a file that could not be linted. */
  ruleId: string | null;
  /** 1 for a warning, 2 for an error. */
  severity: 1 | 2;
  message: string;
  messageId?: string;
  /** Set if the file was not linted, or a rule failed on it. */
  fatal?: true;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  related: RelatedLocation[];
  suggestions?: Suggestion[];
}

export interface SuppressedLintMessage extends LintMessage {
  suppressions: { kind: 'directive' | 'file'; justification: string }[];
}

/** One file's result, in ESLint's shape. */
export interface LintResult {
  /** Absolute. */
  filePath: string;
  messages: LintMessage[];
  suppressedMessages: SuppressedLintMessage[];
  errorCount: number;
  fatalErrorCount: number;
  warningCount: number;
  /** Always 0, as every repair is a suggestion. */
  fixableErrorCount: number;
  /** Always 0, as every repair is a suggestion. */
  fixableWarningCount: number;
  usedDeprecatedRules: never[];
}
