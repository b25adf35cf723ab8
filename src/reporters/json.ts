import type { FileReport } from '../lint/report.js';
import { lintResult } from '../lint/result.js';
import { jsonArray } from './printable.js';

export function* report(reports: FileReport[]): Iterable<string> {
  yield* jsonArray(reports.map(lintResult));
  yield '\n';
}
