import { resolve } from 'node:path';
import { namespace, ruleIdOf } from '../catalog/rule-id.js';
import { type FileSettings, presetSettings } from '../config/file-settings.js';
import type { Analysis, Finding } from '../engine/analysis.js';
import { inlineConfig } from '../lint/inline-config.js';
import { acceptedCount, acceptsAll, notLintedId } from '../lint/suppressions/counts.js';
import type { Listing } from '../lint/suppressions/lookup.js';
import { UserError } from '../system/user-error.js';
import { RecentView } from './project-view.js';
import type { Context } from './types.js';

/** The ESLint `settings` by which `configs.project` tells the rules to follow the CLI's config and suppressions. */
export const followingProject = { [namespace]: { project: true } };

const recent = new RecentView();

const recentForSettings = new RecentView();

/** A file's settings, for choosing its rules. */
export function settingsOrDefault(filePath: string, cwd: string): FileSettings {
  try {
    return recentForSettings.for(filePath, cwd).settingsOf(filePath);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    // A throw would end the run with a stack trace. The rules meet the same mistake, and report it.
    return presetSettings('recommended');
  }
}

export function followsProject({ settings }: Context): boolean {
  return (settings as Partial<typeof followingProject> | undefined)?.[namespace]?.project === true;
}

/** What the project's own config and suppressions say of a file. */
export class ProjectFile {
  private constructor(
    readonly settings: FileSettings,
    private readonly listings: Listing[],
  ) {}

  /** Nothing if the CLI would not lint it. Bad config throws a `UserError`. */
  static of({ cwd, filename, physicalFilename }: Context): ProjectFile | undefined {
    // A block that a processor took from another kind of file.
    if (physicalFilename && physicalFilename !== filename) return undefined;
    const filePath = resolve(cwd, filename);
    const view = recent.for(filePath, cwd);
    return view.includes(filePath) ? new ProjectFile(view.settingsOf(filePath), view.listingsOf(filePath)) : undefined;
  }

  get acceptsNotLinted(): boolean {
    return acceptedCount(this.listings, notLintedId) > 0;
  }

  /** Those of the findings that the suppressions accept. As in the CLI, they take errors only, and all or none of a rule. */
  accepted(findings: Finding[], comments: Analysis['comments']): Finding[] {
    const { severities } = inlineConfig(this.settings, comments).settings;
    const countOf = (ruleId: string): number => findings.filter(({ rule }) => ruleIdOf(rule) === ruleId).length;
    return [...new Set(findings.map(({ rule }) => rule))].flatMap((rule) => {
      const ofRule = findings.filter((finding) => finding.rule === rule);
      return severities[rule] !== 1 && acceptsAll(this.listings, ruleIdOf(rule), countOf) ? ofRule : [];
    });
  }
}
