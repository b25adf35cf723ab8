import { rules } from '../../rules/index.js';
import { FileSession, type Project } from '../project/project.js';
import { withSession } from '../project/session.js';
import { withoutByteOrderMark } from '../project/text.js';
import { ruleNames } from '../catalog/catalog.js';
import { type Analysis, type Finding, type Job, notLinted } from './analysis.js';
import { directiveComments } from './comments.js';
import { inOrder, toFinding } from './findings.js';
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
  const findings: Finding[][] = [];
  const failures: Analysis['failures'] = [];
  withSession(session, () => {
    for (const name of ruleNames) {
      const [rule, options] = [rules[name], job.rules[name]];
      if (!rule || !options) continue;
      try {
        for (const module of modules) {
          const reports = Array.from(rule.check(module, options));
          const fitted = isStripped ? reports.map((report) => withFlowEdits(report, job.filePath, source)) : reports;
          findings.push(fitted.map((report) => toFinding(name, rule, report, module, text)));
        }
      } catch (error) {
        failures.push({ rule: name, message: error instanceof Error ? error.message : String(error) });
      }
    }
  });
  return {
    findings: detached(inOrder(findings.flat())),
    comments: detached(modules.flatMap((module) => directiveComments(module))),
    notices: [...session.notices],
    failures,
  };
}

/** A slice of a file's text holds on to all of it, and results are kept until the run ends. */
function detached<T>(results: T[]): T[] {
  return results.length ? structuredClone(results) : results;
}
