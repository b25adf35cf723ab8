import { basename, dirname, extname, join, resolve } from 'node:path';
import type { Rule } from 'eslint';
import { Analyser } from '../engine/analyser.js';
import type { Analysis, RuleSelection } from '../engine/analysis.js';
import { parseDirectives, silencerOf } from '../host/directives.js';
import { causeOf } from '../host/user-error.js';
import type { RuleName } from '../rule/catalog.js';
import type { RuleOptions } from '../rule/contract.js';

const analyser = new Analyser();
const noticesGiven = new Set<string>();
const runsBySource = new WeakMap<object, FileRun>();

function filePathOf({ cwd, filename, physicalFilename }: Rule.RuleContext): string {
  // A processor names a block `guide.md/0.js`, but its imports are relative to `guide.md`.
  const path = resolve(cwd, physicalFilename ? join(dirname(physicalFilename), basename(filename)) : filename);
  // Text without a file is named `<text>` or `<input>`. TSX takes JavaScript, JSX and nearly all TypeScript.
  return extname(path) === '' ? `${path}.tsx` : path;
}

/**
 * One pass of ESLint over one file. ESLint creates all enabled rules before it calls any, so each enrols as it is
 * created, and the first to be called has the text analysed for all of them.
 */
export class FileRun {
  private readonly rules: RuleSelection = {};
  private result?: Analysis;

  private constructor(readonly filePath: string) {}

  static enrol(rule: RuleName, context: Rule.RuleContext): FileRun {
    const filePath = filePathOf(context);
    let run = runsBySource.get(context.sourceCode);
    // A `SourceCode` can be linted again, and oxlint has a single one for all files.
    if (!run || run.result || run.filePath !== filePath) {
      run = new FileRun(filePath);
      runsBySource.set(context.sourceCode, run);
    }
    run.rules[rule] = (context.options[0] as RuleOptions | undefined) ?? {};
    return run;
  }

  /** What concerns the whole file is reported once, by this rule. */
  get firstRule(): RuleName {
    return Object.keys(this.rules)[0] as RuleName;
  }

  /** Without the findings that our own directives silence. ESLint applies its form of them itself. */
  analysis(text: string): Analysis {
    if (this.result) return this.result;
    const analysis = this.analyse(text);
    const directives = parseDirectives(analysis.comments);
    for (const notice of analysis.notices) {
      if (!noticesGiven.has(notice)) process.emitWarning(notice, 'CtorLintWarning');
      noticesGiven.add(notice);
    }
    const findings = analysis.findings.filter((finding) => !silencerOf(finding, directives, ['ctor-lint']));
    return (this.result = { ...analysis, findings });
  }

  private analyse(text: string): Analysis {
    try {
      return analyser.analyse({ filePath: this.filePath, text, rules: this.rules });
    } catch (error) {
      // A throw would end the whole ESLint run, with every other plugin's results.
      const fatal = { message: causeOf(error), line: 1, column: 1 };
      return { findings: [], comments: [], notices: [], failures: [], fatal };
    }
  }
}
