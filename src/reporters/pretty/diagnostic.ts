import type { ChalkInstance } from 'chalk';
import type { Span } from '../../engine/analysis.js';
import { relativePath } from '../../system/paths.js';
import type { Diagnostic } from '../../lint/report.js';
import { nameOf, severityOf } from '../labels.js';
import { printable } from '../printable.js';
import { widthOf, wrap } from './cells.js';
import { changedLines, type ChangedLine } from './edit-diff.js';
import { excerpt } from './excerpt.js';
import type { Source } from './source.js';

export interface Canvas {
  cwd: string;
  chalk: ChalkInstance;
  columns: number;
  sourceOf(filePath: string): Source | undefined;
}

interface Mark {
  filePath: string;
  span: Span;
  label: string;
  underline: '^' | '-';
  paint: ChalkInstance;
}

/** Code is cut at this width even where prose is not wrapped, so that a bundle's line cannot flood a log. */
const widestCode = 160;
const longestDiff = 16;
/** How much of a change stays in view, at the least, when its line is cut. */
const shownOfChange = 8;

/** Lays out one diagnostic: headline, frames, help and suggested edits. */
export class DiagnosticLayout {
  private readonly diffs: { description: string; changes: ChangedLine[] }[];
  /** The width of the line numbers. */
  private readonly gutter: number;

  constructor(
    private readonly diagnostic: Diagnostic,
    private readonly filePath: string,
    private readonly canvas: Canvas,
  ) {
    const { suggestions = [], related = [] } = diagnostic.finding ?? {};
    this.diffs = suggestions.map(({ description, edit }) => {
      const source = canvas.sourceOf(filePath);
      return { description, changes: source ? changedLines(source, edit) : [] };
    });
    const places = [diagnostic, ...related, ...this.diffs.flatMap(({ changes }) => changes)];
    this.gutter = places.reduce((widest, { line }) => Math.max(widest, String(line).length), 1);
  }

  *lines(): Iterable<string> {
    const { diagnostic, filePath } = this;
    const { chalk } = this.canvas;
    const { finding } = diagnostic;
    const paint = diagnostic.severity === 2 ? chalk.red : chalk.yellow;
    const title = `${severityOf(diagnostic)} ${nameOf(diagnostic)}:`;
    yield* this.paragraph(0, title, paint.bold, finding?.problem ?? diagnostic.message, chalk.bold);
    yield* this.frame({ filePath, span: diagnostic, label: finding?.label ?? '', underline: '^', paint });
    if (!finding) return;

    for (const cause of finding.related) {
      yield* this.frame({ ...cause, span: cause, underline: '-', paint: chalk.cyan });
    }
    yield* this.paragraph(this.gutter + 1, 'help:', chalk.green.bold, finding.help);
    for (const { description, changes } of this.diffs) {
      yield* this.paragraph(this.gutter + 1, 'suggestion:', chalk.green.bold, description);
      yield* this.diff(changes);
    }
  }

  private get codeCells(): number {
    return Math.min(this.canvas.columns, widestCode) - this.gutter - ' │ '.length;
  }

  private margin(rule: string, line?: number): string {
    return this.canvas.chalk.dim(`${String(line ?? '').padStart(this.gutter)} ${rule}`);
  }

  private *paragraph(
    indent: number,
    title: string,
    paintTitle: ChalkInstance,
    text: string,
    paintText: (text: string) => string = String,
  ): Iterable<string> {
    const room = this.canvas.columns - indent;
    // The title is wrapped with the text, so that a first word that does not fit beside it goes below.
    const [first = '', ...rest] = wrap(`${title} ${printable(text)}`, room, room - 2);
    yield ' '.repeat(indent) + paintTitle(first.slice(0, title.length)) + paintText(first.slice(title.length));
    for (const line of rest) yield ' '.repeat(indent + 2) + paintText(line);
  }

  private *frame({ filePath, span, label, underline, paint }: Mark): Iterable<string> {
    const { line, column, endLine, endColumn } = span;
    yield `${this.margin('┌─')} ${printable(relativePath(this.canvas.cwd, filePath))}:${line}:${column}`;
    // An empty span at the very start stands for the whole file, which may be binary or huge.
    if (endLine === 1 && endColumn === 1) return;
    const code = this.canvas.sourceOf(filePath)?.line(line);
    if (code === undefined) return yield* this.labelLines(label, 0, paint);

    const end = endLine === line ? endColumn - 1 : code.length;
    const { text, markStart, markWidth } = excerpt(code, column - 1, end, this.codeCells);
    yield `${this.margin('│', line)} ${text}`.trimEnd();
    const marker = `${this.margin('│')} ${' '.repeat(markStart)}${paint(underline.repeat(markWidth))}`;
    const fitsBeside = markStart + markWidth + 1 + widthOf(printable(label)) <= this.labelCells;
    yield label && fitsBeside ? `${marker} ${paint(printable(label))}` : marker;
    if (!fitsBeside) yield* this.labelLines(label, markStart, paint);
  }

  private get labelCells(): number {
    return this.canvas.columns - this.gutter - ' │ '.length;
  }

  /** A label on lines of its own, as near under its mark as its length allows. */
  private *labelLines(label: string, markStart: number, paint: ChalkInstance): Iterable<string> {
    if (!label) return;
    const text = printable(label);
    const indent = ' '.repeat(Math.max(0, Math.min(markStart, this.labelCells - widthOf(text))));
    for (const line of wrap(text, this.labelCells, this.labelCells))
      yield `${this.margin('│')} ${indent}${paint(line)}`;
  }

  private *diff(changes: ChangedLine[]): Iterable<string> {
    const { chalk } = this.canvas;
    for (const { sign, line, text, focus } of changes.slice(0, longestDiff)) {
      const code = excerpt(text, focus, Math.min(text.length, focus + shownOfChange), this.codeCells).text;
      yield this.margin('', line) + (sign === '+' ? chalk.green : chalk.red)(`${sign} ${code}`.trimEnd());
    }
    if (changes.length > longestDiff) yield this.margin(`… and ${changes.length - longestDiff} more changed lines`);
  }
}
