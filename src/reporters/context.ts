import type { Skip } from '../files/origins.js';
import type { Disk } from '../project/disk.js';

export interface ReportContext {
  cwd: string;
  colour: boolean;
  /** Whether warnings were left out. */
  quiet: boolean;
  /** The width to fit, in terminal cells. */
  columns: number;
  /** The kind of each file that was skipped for what it is. */
  skipped?: readonly Skip['kind'][];
  /** Where the linted files are, if not in the working tree. */
  disk?: Disk;
  /** Whether to point to `--fix-suggestions`. */
  canFix?: boolean;
  onNotice?(notice: string): void;
}
