import { getSystemErrorMap } from 'node:util';

/** A mistake in the arguments, the config or the files named. Its message is all that the user needs. */
export class UserError extends Error {
  override name = 'CtorLintError';
}

/** Why something failed, in words that can follow the name of a file. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const errno = (error as NodeJS.ErrnoException).errno ?? (error.cause as NodeJS.ErrnoException | undefined)?.errno;
  return (errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1]) ?? error.message;
}
