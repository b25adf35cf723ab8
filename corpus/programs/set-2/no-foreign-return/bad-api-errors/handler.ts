import { ValidationError } from './errors';

export function logLevel(err: unknown): 'warn' | 'error' {
  return err instanceof ValidationError ? 'warn' : 'error';
}
