import type { Analysis, Job } from '../engine/analysis.js';
import type { Observation } from '../project/disk.js';

export interface HelperRequest {
  jobs: Job[];
  /** Whether the results are for the cache. */
  observes: boolean;
  /** Whether to announce every file, and not only the large ones. */
  announcesAll: boolean;
}

/** Jobs are named by their index in the request. */
export interface HelperReport {
  done: { index: number; analysis: Analysis; observations: Observation[] | undefined }[];
  /** The job that runs until the next report. */
  announced: number | undefined;
}
