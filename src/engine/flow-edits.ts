import { componentScript, isComponent } from '../project/component.js';
import { withoutFlowTypes } from '../project/flow.js';
import type { Source } from '../project/sources.js';
import type { Edit, Report } from '../rule-kit/contract.js';

/** A Flow file, and the same with its types blanked, which is all that the rules saw. */
interface Texts {
  original: string;
  stripped: string;
}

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
      const before = /\S{0,8}$/.exec(stripped.slice(Math.max(start, from - 8), from))![0];
      const after = stripped.slice(to, Math.min(end, to + 1));
      if (before) text = text.replace(before + blanks + after, () => before + original.slice(from, to) + after);
    }
  }
  return { ...edit, text };
}

/** A node ends before its annotation, which an insertion must follow and a removal must take along. */
function pastAnnotation(edit: Edit, { original, stripped }: Texts): Edit {
  const nextCode = edit.end + stripped.slice(edit.end).search(/\S|$/);
  const blanked = original.slice(edit.end, nextCode);
  const end = edit.end + (/^\s*\??:/.test(blanked) ? blanked.trimEnd().length : 0);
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
