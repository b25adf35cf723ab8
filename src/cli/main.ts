import { inspect } from 'node:util';
import { CommanderError } from 'commander';
import { hasSourceExtension } from '../files/source-types.js';
import { UserError } from '../system/user-error.js';
import { type Arguments, parseArguments } from './arguments.js';
import { HelperPool } from './helper-pool.js';
import { print, printNotice, tolerateClosedPipes } from './output.js';
import { outputColumns } from './terminal.js';

function mayBeLong({ stdin, cache, paths }: Arguments): boolean {
  const namesFilesOnly = paths.length > 0 && paths.every((path) => hasSourceExtension(path) && !path.includes('*'));
  return !stdin && !cache && !namesFilesOnly;
}

async function lint(args: Arguments): Promise<number> {
  const helper = new HelperPool(args.concurrency);
  if (mayBeLong(args)) await helper.startEarly();
  try {
    const { lintCommand } = await import('./lint-command.js');
    return await lintCommand(args, helper);
  } finally {
    helper.stop();
  }
}

async function run(argv: string[]): Promise<number> {
  const args = parseArguments(argv);
  if (args.printConfig !== undefined) {
    const { configOf } = await import('./print-config.js');
    await print([await configOf(args.printConfig, args, process.cwd())]);
    return 0;
  }
  if (args.explain === undefined && !args.listRules) return lint(args);
  const { rulePage, ruleTable } = await import('./rule-help.js');
  await print([args.explain === undefined ? ruleTable(outputColumns()) : rulePage(args.explain)]);
  return 0;
}

/** Runs the command line and gives its exit code. It never calls `process.exit`, which would cut output short. */
export async function main(argv: string[]): Promise<number> {
  tolerateClosedPipes();
  try {
    return await run(argv);
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    if (error instanceof UserError) printNotice(error.message);
    else process.stderr.write(`ctor-lint: Internal failure, which is a bug in ctor-lint: ${inspect(error)}\n`);
    return 2;
  }
}
