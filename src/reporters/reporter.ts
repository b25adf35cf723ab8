import type { FileReport } from '../lint/report.js';
import { type ReportContext } from './context.js';

/** Gives the output piece by piece, as all of it may be more than one string can hold. */
export type Reporter = (reports: FileReport[], context: ReportContext) => Iterable<string>;

/** Only the chosen format is loaded. */
export const reporters = {
  pretty: () => import('./pretty.js'),
  compact: () => import('./compact.js'),
  json: () => import('./json.js'),
  sarif: () => import('./sarif.js'),
  github: () => import('./github.js'),
  gitlab: () => import('./gitlab.js'),
} satisfies Record<string, () => Promise<{ report: Reporter }>>;

export type Format = keyof typeof reporters;
