import { dirname } from 'node:path';
import { Analyser } from '../engine/analyser.js';
import { type Analysis, type Finding, type Job, notLinted, type RuleSelection } from '../engine/analysis.js';
import { isBelowLevel } from '../config/file-settings.js';
import { parseDirectives, silencerOf, silencersOf } from '../lint/directives.js';
import { causeOf } from '../system/user-error.js';
import type { RuleName } from '../catalog/catalog.js';
import { acceptedByEslint, appliesDirectives } from './eslint-silencers.js';
import { parsedTreeOf } from './parsed-tree.js';
import { followsProject, ProjectFile } from './project-file.js';
import { subjectOf, type Subject } from './subject.js';
import type { Context, SourceCode } from './types.js';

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

  static enrol(rule: RuleName, context: Context): FileRun {
    let run = runsBySource.get(context.sourceCode);
    // A `SourceCode` can be linted again, and oxlint has a single one for all files.
    if (!run || run.result || run.filename !== context.filename) {
      run = new FileRun(context.filename, subjectOf(context));
      runsBySource.set(context.sourceCode, run);
    }
    run.rules[rule] = context.options[0] ?? {};
    return run;
  }

  /** What concerns the whole file is reported once, by this rule. */
  get firstRule(): RuleName {
    return Object.keys(this.rules)[0] as RuleName;
  }

  /** Without the findings that our own directives and suppressions silence. ESLint applies its own itself. */
  analysis(context: Context): Analysis {
    return (this.result ??= this.verdict(context));
  }

  private verdict(context: Context): Analysis {
    try {
      if (!followsProject(context)) return this.shown(this.analyse(context.sourceCode), context);
      const file = ProjectFile.of(context);
      if (!file) return { findings: [], comments: [], notices: [], failures: [] };
      for (const rule of Object.keys(this.rules) as RuleName[]) {
        this.rules[rule] = { ...file.settings.options[rule], ...this.rules[rule] };
      }
      const analysis = this.shown(this.analyse(context.sourceCode, file.settings.alias), context, file);
      return file.acceptsNotLinted ? { ...analysis, fatal: undefined } : analysis;
    } catch (error) {
      // A throw would end the whole ESLint run, with every other plugin's results.
      return notLinted({ message: causeOf(error), line: 1, column: 1 });
    }
  }

  private shown(analysis: Analysis, { cwd, sourceCode }: Context, file?: ProjectFile): Analysis {
    const directives = parseDirectives(analysis.comments);
    const silenced = silencersOf(analysis.findings, directives, ['ctor-lint']);
    const findings = analysis.findings.filter((finding) => !silenced.has(finding));
    const applied = appliesDirectives(sourceCode) ? directives : [];
    const open = findings.filter((finding) => !silencerOf(finding, applied, ['eslint']));
    const atLevel = open.filter((finding) => !isBelowLevel(finding, this.rules));
    const hidden = new Set([...this.belowLevel(open, cwd), ...(file?.accepted(atLevel, analysis.comments) ?? [])]);
    return { ...analysis, findings: findings.filter((finding) => !hidden.has(finding)) };
  }

  /** All that is only possible, but for as many as ESLint's own suppressions file waits for. */
  private belowLevel(open: Finding[], cwd: string): Finding[] {
    const possible = open.filter((finding) => isBelowLevel(finding, this.rules));
    return [...new Set(possible.map(({ rule }) => rule))].flatMap((rule) => {
      const spare = possible.filter((finding) => finding.rule === rule);
      const shown = open.filter((finding) => finding.rule === rule).length - spare.length;
      return spare.slice(Math.max(0, acceptedByEslint(cwd, this.subject.filePath, rule) - shown));
    });
  }

  private analyse(source: SourceCode, alias?: Job['alias']): Analysis {
    const { filePath } = this.subject;
    const analysis = analyser.analyse(
      { filePath, text: source.text, rules: this.rules, alias },
      { offeredTree: parsedTreeOf(source), checksConfig: isDueConfigCheck(filePath) },
    );
    for (const notice of analysis.notices) {
      if (!noticesGiven.has(notice)) process.emitWarning(notice, 'CtorLintWarning');
      noticesGiven.add(notice);
    }
    return analysis;
  }
}
