import type { Analysis, Job } from './analysis.js';

export interface AnalyseOptions {
  /** The file that keeps results from one run to the next. */
  cacheLocation?: string;
  onProgress?(done: number, total: number): void;
}

/** Gives the analyses in the order of the jobs. */
export async function analyseAll(jobs: Job[], options: AnalyseOptions = {}): Promise<Analysis[]> {
  const { Analyser } = await import('./analyser.js');
  const analyser = new Analyser();
  return jobs.map((job, index) => {
    const analysis = analyser.analyse(job);
    options.onProgress?.(index + 1, jobs.length);
    return analysis;
  });
}
