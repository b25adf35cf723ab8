import type { Finding } from '../../engine/analysis.js';
import { withLineEndsOf } from '../../files/encoding.js';
import type { Edit } from '../../rule-kit/contract.js';
import type { FileReport } from '../report.js';

const editOf = (finding: Finding): Edit => finding.suggestions[0]!.edit;
/** It stays the same when lines move. */
const identityOf = ({ rule, problem }: Finding): string => `${rule} ${problem}`;

function findingsOf({ diagnostics }: FileReport): Finding[] {
  return diagnostics.flatMap(({ finding }) => finding ?? []);
}

export function hasSuggestions(report: FileReport): boolean {
  return findingsOf(report).some(({ suggestions }) => suggestions.length > 0);
}

function tally(findings: Finding[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const identity of findings.map(identityOf)) counts.set(identity, (counts.get(identity) ?? 0) + 1);
  return counts;
}

/** Edits that touch are for two rounds, as each was made for the text without the other. */
function apart(findings: Finding[]): Finding[] {
  let end = -1;
  return findings
    .toSorted((a, b) => editOf(a).start - editOf(b).start)
    .filter((finding) => {
      if (editOf(finding).start <= end) return false;
      end = editOf(finding).end;
      return true;
    });
}

/** A file's text while its suggestions are applied. An edit is kept only once a lint has shown that it mends its finding. */
export class Draft {
  /** How many edits `text` holds. */
  applied = 0;
  private readonly refused = new Set<string>();
  /** How many edits to try at once. It falls when some of them break the syntax, until it is known which. */
  private batchSize = Infinity;
  private tried: Finding[] = [];

  /** `report` is of `text`, and holds only what is shown. */
  constructor(
    public text: string,
    private report: FileReport,
  ) {}

  /** The text with more edits, or nothing if none is left. */
  propose(): string | undefined {
    const open = findingsOf(this.report).filter(
      (finding) => finding.suggestions.length > 0 && !this.refused.has(identityOf(finding)),
    );
    this.tried = apart(open).slice(0, this.batchSize);
    if (this.tried.length === 0) return undefined;
    const edits = this.tried.map(editOf);
    const edited = edits.map(({ start, text }, at) => this.text.slice(edits[at - 1]?.end ?? 0, start) + text);
    return withLineEndsOf(this.text, edited.join('') + this.text.slice(edits.at(-1)!.end));
  }

  /** Takes or drops the last proposal, by its report. */
  review(text: string, report: FileReport): void {
    const isBroken = report.diagnostics.some(({ kind }) => kind === 'not-linted' || kind === 'rule-failure');
    if (isBroken && this.tried.length > 1) return void (this.batchSize = Math.ceil(this.tried.length / 2));

    const [before, after] = [tally(findingsOf(this.report)), tally(findingsOf(report))];
    const useless = this.tried
      .map(identityOf)
      .filter((each) => isBroken || (after.get(each) ?? 0) >= before.get(each)!);
    for (const identity of useless) this.refused.add(identity);
    if (isBroken) this.batchSize = Infinity;
    if (useless.length > 0) return;
    [this.text, this.report] = [text, report];
    this.applied += this.tried.length;
  }
}
