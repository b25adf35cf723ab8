import { dirname } from 'node:path';
import type { Rule, SourceCode } from 'eslint';
import { Analyser } from '../engine/analyser.js';
import { type Analysis, notLinted, type RuleSelection } from '../engine/analysis.js';
import { parseDirectives, silencerOf } from '../lint/directives.js';
import { causeOf } from '../system/user-error.js';
import type { RuleName } from '../catalog/catalog.js';
import type { RuleOptions } from '../rules/contract.js';
import { parsedTreeOf } from './parsed-tree.js';
import { subjectOf, type Subject } from './subject.js';

const analyser = new Analyser();
const noticesGiven = new Set<string>();
const runsBySource = new WeakMap<object, FileRun>();
const pathsSeen = new Set<string>();

/** Looking for a broken tsconfig takes dozens of system calls. So it is done once in a folder, and on a re-lint. */
function isDueConfigCheck(filePath: string): boolean {
  const isDue = pathsSeen.has(filePath) || !pathsSeen.has(dirname(filePath));
  pathsSeen.add(filePath).add(dirname(filePath));
  return isDue;
}

/**
 * One pass of ESLint over one file. ESLint creates all enabled rules before it calls any, so each enrols as it is
 * created, and the first to be called has the text analysed for all of them.
 */
export class FileRun {
  private readonly rules: RuleSelection = {};
  private result?: Analysis;

  private constructor(
    private readonly filename: string,
    readonly subject: Subject,
  ) {}

  static enrol(rule: RuleName, context: Rule.RuleContext): FileRun {
    let run = runsBySource.get(context.sourceCode);
    // A `SourceCode` can be linted again, and oxlint has a single one for all files.
    if (!run || run.result || run.filename !== context.filename) {
      run = new FileRun(context.filename, subjectOf(context));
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
  analysis(source: SourceCode): Analysis {
    if (this.result) return this.result;
    const analysis = this.analyse(source);
    const directives = parseDirectives(analysis.comments);
    for (const notice of analysis.notices) {
      if (!noticesGiven.has(notice)) process.emitWarning(notice, 'CtorLintWarning');
      noticesGiven.add(notice);
    }
    const findings = analysis.findings.filter((finding) => !silencerOf(finding, directives, ['ctor-lint']));
    return (this.result = { ...analysis, findings });
  }

  private analyse(source: SourceCode): Analysis {
    try {
      const { filePath } = this.subject;
      return analyser.analyse(
        { filePath, text: source.text, rules: this.rules },
        { offeredTree: parsedTreeOf(source), checksConfig: isDueConfigCheck(filePath) },
      );
    } catch (error) {
      // A throw would end the whole ESLint run, with every other plugin's results.
      return notLinted({ message: causeOf(error), line: 1, column: 1 });
    }
  }
}
