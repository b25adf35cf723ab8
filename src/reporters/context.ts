export interface ReportContext {
  cwd: string;
  colour: boolean;
  /** Whether warnings were left out. */
  quiet: boolean;
  /** The width to fit, in terminal cells. */
  columns: number;
}
