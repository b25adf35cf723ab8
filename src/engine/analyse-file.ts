import { rules } from '../../rules/index.js';
import { withinBudget } from '../project/budget.js';
import { FileSession, type Project } from '../project/project.js';
import { withSession } from '../project/session.js';
import { withoutByteOrderMark } from '../project/text.js';
import { type RuleName, ruleNames } from '../catalog/catalog.js';
import { type Analysis, type Finding, type Job, notLinted } from './analysis.js';
import { directiveComments } from './comments.js';
import { editLimiter, inOrder, toFinding } from './findings.js';
import { withFlowEdits } from './flow-edits.js';

export interface FileOptions {
  /** Saves a parse, if the host has made a tree of the job's text. */
  offeredTree?: unknown;
  /** Whether to tell of a broken tsconfig even if no rule comes to need it. */
  checksConfig?: boolean;
}

/** Runs a job's rules on its file, against the disk as the project last saw it. */
export function analyseFile(
  project: Project,
  job: Job,
  { offeredTree, checksConfig = true }: FileOptions = {},
): Analysis {
  const source =
    job.text === undefined
      ? project.sources.fromDisk(job.filePath)
      : project.sources.fromText(job.filePath, withoutByteOrderMark(job.text), offeredTree);
  const { tree, scripts = [], isStripped, text, failure } = source;
  if (!tree) return notLinted({ ...failure });

  const session = new FileSession(project, job.filePath, source);
  if (checksConfig) session.isConfigured(tree);
  const modules = [tree, ...scripts];
  const findings: Finding[] = [];
  const unfinished: RuleName[] = [];
  const failures: Analysis['failures'] = [];
  withSession(session, () => {
    for (const name of ruleNames) {
      const [rule, options] = [rules[name], job.rules[name]];
      if (!rule || !options) continue;
      const limitEdits = editLimiter(text);
      try {
        const isFinished = withinBudget(text.length, () => {
          for (const module of modules) {
            for (const report of rule.check(module, options)) {
              const fitted = isStripped ? withFlowEdits(report, job.filePath, source) : report;
              findings.push(limitEdits(toFinding(name, rule, fitted, module, text)));
            }
          }
        });
        if (!isFinished) unfinished.push(name);
      } catch (error) {
        failures.push({ rule: name, message: error instanceof Error ? error.message : String(error) });
      }
    }
  });
  if (unfinished.length > 0) {
    session.notices.add(
      `${job.filePath}: Too much work to follow, so some findings of ${unfinished.join(', ')} may be missing.`,
    );
  }
  return {
    findings: detached(inOrder(findings)),
    comments: detached(modules.flatMap((module) => directiveComments(module))),
    notices: [...session.notices],
    failures,
    ...(unfinished.length > 0 && { unfinished }),
  };
}

/** A slice of a file's text holds on to all of it, and results are kept until the run ends. */
function detached<T>(results: T[]): T[] {
  return results.length ? structuredClone(results) : results;
}
