import { componentScript, isComponent } from '../project/component.js';
import { withoutFlowTypes } from '../project/flow.js';
import type { Source } from '../project/sources.js';
import type { Edit, Report } from '../rules/contract.js';

/** A Flow file, and the same with its types blanked, which is all that the rules saw. */
interface Texts {
  original: string;
  stripped: string;
}

/** How much code on either side must match for blanks in an edit to be taken for a copy of a type's place. */
const CONTEXT_LENGTHS = [24, 12, 6, 2];

/** Fits a report's edits to the file's own text, and leaves out a suggestion that cannot be made to fit. */
export function withFlowEdits(report: Report, path: string, { text, tree }: Source): Report {
  const texts = { original: text, stripped: tree!.text };
  const suggestions = report.suggestions?.flatMap((suggestion) => {
    const wanted = withoutSpace(applied(suggestion.edits, texts.stripped));
    const restored = suggestion.edits.map((edit) => withTypes(edit, suggestion.edits, texts));
    const attempts = [restored, restored.map((edit) => pastAnnotation(edit, texts))];
    const edits = attempts.find((attempt) => withoutSpace(codeOf(path, applied(attempt, text))) === wanted);
    return edits ? [{ ...suggestion, edits }] : [];
  });
  return { ...report, suggestions };
}

/** An edit that moves or wraps code has copied it with blanks. This puts the types back. */
function withTypes(edit: Edit, all: Edit[], { original, stripped }: Texts): Edit {
  let { text } = edit;
  for (const { start, end } of all) {
    for (const { 0: blanks, index } of stripped.slice(start, end).matchAll(/\s+/g)) {
      const [from, to] = [start + index, start + index + blanks.length];
      if (original.slice(from, to) === blanks) continue;
      for (const length of CONTEXT_LENGTHS) {
        const before = stripped.slice(Math.max(start, from - length), from).replace(/^[^]*\s/, '');
        const after = stripped.slice(to, Math.min(end, to + length)).replace(/\s[^]*/, '');
        if (!before || !text.includes(before + blanks + after)) continue;
        text = text.replace(before + blanks + after, () => before + original.slice(from, to) + after);
        break;
      }
    }
  }
  return { ...edit, text };
}

/** A node ends before its annotation, which an insertion must follow and a removal must take along. */
function pastAnnotation(edit: Edit, { original, stripped }: Texts): Edit {
  const rest = original.slice(edit.end, edit.end + stripped.slice(edit.end).search(/\S|$/));
  const annotation = /^\s*(?:\??:|as\s)[^\n]*(?:\n[^]*?[}>)\]](?=\s*\n\s*\n|\s*$))?/.exec(rest)?.[0] ?? '';
  const end = edit.end + annotation.trimEnd().length;
  if (edit.start === edit.end) return { ...edit, start: end, end };
  const hasVariance = original[edit.start - 1] !== stripped[edit.start - 1];
  return edit.text ? edit : { ...edit, start: edit.start - Number(hasVariance), end };
}

function applied(edits: Edit[], text: string): string {
  return edits
    .toSorted((a, b) => a.start - b.start || a.end - b.end)
    .reduceRight((result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end), text);
}

function codeOf(path: string, text: string): string {
  try {
    return withoutFlowTypes(isComponent(path) ? componentScript(path, text).code : text);
  } catch {
    return '';
  }
}

function withoutSpace(code: string): string {
  return code.replace(/\s+/g, '');
}
