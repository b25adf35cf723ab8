import type { ChalkInstance } from 'chalk';
import type { Finding, Span } from '../../engine/analysis.js';
import { relativePath } from '../../system/paths.js';
import type { Diagnostic } from '../../lint/report.js';
import { counted, nameOf, severityOf } from '../labels.js';
import { printable } from '../printable.js';
import type { Group, Located } from './causes.js';
import { widthOf, wrap } from './cells.js';
import { chainLines } from './chain.js';
import { changedLines, type ChangedLine } from './edit-diff.js';
import { excerpt } from './excerpt.js';
import type { Source } from './source.js';

export interface Canvas {
  cwd: string;
  chalk: ChalkInstance;
  columns: number;
  sourceOf(filePath: string): Source | undefined;
}

type Related = Finding['related'][number];

interface Mark {
  filePath: string;
  span: Span;
  label: string;
  underline: '^' | '-';
  paint: ChalkInstance;
}

/** Code is cut at this width even where prose is not wrapped, so that a bundle's line cannot flood a log. */
const widestCode = 160;
/** Further places of one problem are listed without their code. */
const mostFramed = 3;
const longestDiff = 16;
/** How much of a change stays in view, at the least, when its line is cut. */
const shownOfChange = 8;

interface Shown extends Located {
  diffs: { description: string; changes: ChangedLine[] }[];
}

/** Lays out one diagnostic, or several with one cause: headline, frames, help and suggested edits. */
export class DiagnosticLayout {
  private readonly places: Shown[];
  private readonly listed: Located[];
  /** The width of the line numbers. */
  private readonly gutter: number;

  constructor(
    group: Group,
    private readonly canvas: Canvas,
  ) {
    this.listed = group.slice(mostFramed);
    this.places = group.slice(0, mostFramed).map(({ filePath, diagnostic }) => {
      const diffs = (diagnostic.finding?.suggestions ?? []).map(({ description, edit }) => {
        const source = canvas.sourceOf(filePath);
        return { description, changes: source ? changedLines(source, edit) : [] };
      });
      return { filePath, diagnostic, diffs };
    });
    const numbered = this.places.flatMap(({ diagnostic, diffs }) => [
      diagnostic,
      ...(diagnostic.finding?.related ?? []),
      ...(group.length > 1 && diagnostic.finding!.cause ? [diagnostic.finding!.cause] : []),
      ...diffs.flatMap(({ changes }) => changes),
    ]);
    this.gutter = numbered.reduce((widest, { line }) => Math.max(widest, String(line).length), 1);
  }

  lines(): Iterable<string> {
    const first = this.places[0]!;
    return this.places.length > 1 ? this.sharedCause(first) : this.single(first);
  }

  private *single(place: Shown): Iterable<string> {
    const { diagnostic } = place;
    const { finding } = diagnostic;
    yield* this.headline(diagnostic, finding?.problem ?? diagnostic.message);
    yield* this.ownFrame(place);
    if (!finding) return;

    for (const related of finding.related) yield* this.relatedFrame(related);
    yield* this.chain(diagnostic);
    yield* this.advice('help:', finding.help);
    yield* this.suggestions(place);
  }

  /** The cause, each place with its edit, and what the first place's own layout would have told besides. */
  private *sharedCause({ diagnostic: first }: Shown): Iterable<string> {
    const { problem, help, cause, related } = first.finding!;
    const all = [...this.places, ...this.listed];
    const label = `the cause of the ${counted(all.length, severityOf(first))} below`;
    yield* this.headline(first, cause?.problem ?? problem);
    for (const place of cause ? [{ ...cause, label }] : related) yield* this.relatedFrame(place);
    for (const place of this.places) {
      yield* this.ownFrame(place);
      yield* this.suggestions(place);
    }
    for (const { filePath, diagnostic } of this.listed)
      yield `${this.margin('╶─')} ${this.placeOf(filePath, diagnostic)}`;
    if (cause && cause.problem !== problem) yield* this.advice('the first:', problem);
    const isShown = (place: Related): boolean =>
      [cause!, ...all.map(({ filePath, diagnostic }) => ({ filePath, line: diagnostic.line }))].some(
        ({ filePath, line }) => filePath === place.filePath && line === place.line,
      );
    for (const place of cause ? related : []) if (!isShown(place)) yield* this.relatedFrame(place);
    yield* this.chain(first);
    const fitsAll = all.every(({ diagnostic }) => diagnostic.finding!.help === help);
    yield* this.advice('help:', fitsAll ? help : `for the first of them, ${help}`);
  }

  private relatedFrame(related: Related): Iterable<string> {
    return this.frame({ ...related, span: related, underline: '-', paint: this.canvas.chalk.cyan });
  }

  private placeOf(filePath: string, { line, column }: Span): string {
    return `${printable(relativePath(this.canvas.cwd, filePath))}:${line}:${column}`;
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

  private *chain({ finding }: Diagnostic): Iterable<string> {
    if (!finding?.chain) return;
    yield* this.advice('order:', finding.chain.title);
    yield* chainLines(finding.chain, this.gutter + 3, this.canvas);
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
    yield `${this.margin('┌─')} ${this.placeOf(filePath, span)}`;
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
