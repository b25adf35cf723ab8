import type { ChalkInstance } from 'chalk';
import type { Span } from '../../engine/analysis.js';
import { relativePath } from '../../system/paths.js';
import type { Diagnostic } from '../../lint/report.js';
import { counted, nameOf, severityOf } from '../labels.js';
import { printable } from '../printable.js';
import type { Located } from './causes.js';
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

interface Shown extends Located {
  diffs: { description: string; changes: ChangedLine[] }[];
}

/** Lays out one diagnostic, or several with one cause: headline, frames, help and suggested edits. */
export class DiagnosticLayout {
  private readonly places: Shown[];
  /** The width of the line numbers. */
  private readonly gutter: number;

  constructor(
    group: [Located, ...Located[]],
    private readonly canvas: Canvas,
  ) {
    this.places = group.map(({ filePath, diagnostic }) => {
      const diffs = (diagnostic.finding?.suggestions ?? []).map(({ description, edit }) => {
        const source = canvas.sourceOf(filePath);
        return { description, changes: source ? changedLines(source, edit) : [] };
      });
      return { filePath, diagnostic, diffs };
    });
    const numbered = this.places.flatMap(({ diagnostic, diffs }) => [
      diagnostic,
      ...(group.length > 1 ? [diagnostic.finding!.cause!] : (diagnostic.finding?.related ?? [])),
      ...diffs.flatMap(({ changes }) => changes),
    ]);
    this.gutter = numbered.reduce((widest, { line }) => Math.max(widest, String(line).length), 1);
  }

  lines(): Iterable<string> {
    const first = this.places[0]!;
    return this.places.length > 1 ? this.sharedCause(first.diagnostic) : this.single(first);
  }

  private *single(place: Shown): Iterable<string> {
    const { diagnostic } = place;
    const { finding } = diagnostic;
    yield* this.headline(diagnostic, finding?.problem ?? diagnostic.message);
    yield* this.ownFrame(place);
    if (!finding) return;

    for (const cause of finding.related) {
      yield* this.frame({ ...cause, span: cause, underline: '-', paint: this.canvas.chalk.cyan });
    }
    yield* this.advice('help:', finding.help);
    yield* this.suggestions(place);
  }

  private *sharedCause(first: Diagnostic): Iterable<string> {
    const { problem, help, cause } = first.finding!;
    const label = `the cause of the ${counted(this.places.length, severityOf(first))} below`;
    yield* this.headline(first, cause!.problem);
    yield* this.frame({ ...cause!, span: cause!, label, underline: '-', paint: this.canvas.chalk.cyan });
    for (const place of this.places) {
      yield* this.ownFrame(place);
      yield* this.suggestions(place);
    }
    yield* this.advice('the first:', problem);
    const fitsAll = this.places.every(({ diagnostic }) => diagnostic.finding!.help === help);
    yield* this.advice('help:', fitsAll ? help : `for the first of them, ${help}`);
  }

  private paintOf({ severity }: Diagnostic): ChalkInstance {
    return severity === 2 ? this.canvas.chalk.red : this.canvas.chalk.yellow;
  }

  private headline(diagnostic: Diagnostic, problem: string): Iterable<string> {
    const title = `${severityOf(diagnostic)} ${nameOf(diagnostic)}:`;
    return this.paragraph(0, title, this.paintOf(diagnostic).bold, problem, this.canvas.chalk.bold);
  }

  private ownFrame({ filePath, diagnostic }: Located): Iterable<string> {
    const label = diagnostic.finding?.label ?? '';
    return this.frame({ filePath, span: diagnostic, label, underline: '^', paint: this.paintOf(diagnostic) });
  }

  private advice(title: string, text: string): Iterable<string> {
    return this.paragraph(this.gutter + 1, title, this.canvas.chalk.green.bold, text);
  }

  private *suggestions({ diffs }: Shown): Iterable<string> {
    for (const { description, changes } of diffs) {
      yield* this.advice('suggestion:', description);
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
