import { dirname } from 'node:path';
import type { Rule, SourceCode } from 'eslint';
import { Analyser } from '../engine/analyser.js';
import { type Analysis, type Finding, notLinted, type RuleSelection } from '../engine/analysis.js';
import { isBelowLevel } from '../config/file-settings.js';
import { parseDirectives, silencerOf, type Directive } from '../lint/directives.js';
import { causeOf } from '../system/user-error.js';
import type { RuleName } from '../catalog/catalog.js';
import type { RuleOptions } from '../rules/contract.js';
import { acceptedByEslint, appliesDirectives } from './eslint-silencers.js';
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
  analysis(context: Rule.RuleContext): Analysis {
    if (this.result) return this.result;
    const analysis = this.analyse(context.sourceCode);
    const directives = parseDirectives(analysis.comments);
    for (const notice of analysis.notices) {
      if (!noticesGiven.has(notice)) process.emitWarning(notice, 'CtorLintWarning');
      noticesGiven.add(notice);
    }
    const findings = analysis.findings.filter((finding) => !silencerOf(finding, directives, ['ctor-lint']));
    return (this.result = { ...analysis, findings: this.atLevel(findings, directives, context) });
  }

  private atLevel(findings: Finding[], directives: Directive[], { cwd, sourceCode }: Rule.RuleContext): Finding[] {
    const applied = appliesDirectives(sourceCode) ? directives : [];
    const open = findings.filter((finding) => !silencerOf(finding, applied, ['eslint']));
    const hidden = new Set(open.filter((finding) => isBelowLevel(finding, this.rules)));
    for (const rule of new Set([...hidden].map((finding) => finding.rule))) {
      const ofRule = open.filter((finding) => finding.rule === rule);
      const spare = ofRule.filter((finding) => hidden.has(finding));
      const room = acceptedByEslint(cwd, this.subject.filePath, rule) - (ofRule.length - spare.length);
      for (const finding of spare.slice(0, Math.max(0, room))) hidden.delete(finding);
    }
    return findings.filter((finding) => !hidden.has(finding));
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
