import type { RunOptions } from '../config/settings.js';
import type { Arguments } from './arguments.js';

/** What the flags lay over the config. */
export function runOptionsOf(args: Arguments, cwd: string): RunOptions {
  return {
    cwd,
    configFile: args.config ?? (args.configLookup ? undefined : false),
    preset: args.preset,
    rules: args.rule,
    ignorePatterns: args.ignorePattern,
  };
}
