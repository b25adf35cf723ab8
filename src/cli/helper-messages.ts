import type { Analysis, Job } from '../engine/analysis.js';
import type { Snapshot } from '../files/snapshot.js';
import type { Observation } from '../project/disk.js';

/** Jobs are named by a number that holds for the whole batch. */
export interface HelperRequest {
  add: [id: number, job: Job][];
  /** Jobs that another helper has taken over. */
  remove: number[];
  /** Whether to report what each analysis depends on. */
  observes: boolean;
  /** In the first request, if the files are to be seen as git holds them. */
  snapshot: Snapshot | undefined;
  /** Whether to announce every file, and not only the large ones. */
  announcesAll: boolean;
}

export interface HelperReport {
  done: { id: number; analysis: Analysis; observations: Observation[] | undefined }[];
  /** The job that runs until the next report. */
  announced: number | undefined;
}
