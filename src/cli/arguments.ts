import { Command, Option } from 'commander';
import type { Preset } from '../config/types.js';
import { Place, validGlob, validRules, validWord, type RuleEntries } from '../config/validate.js';
import { version } from '../catalog/manifest.js';
import { presetNames } from '../config/presets.js';
import { reporters, type Format } from '../reporters/reporter.js';
import { printable } from '../reporters/printable.js';
import type { Concurrency } from './helper-count.js';

export interface Arguments {
  paths: string[];
  config?: string;
  configLookup: boolean;
  preset?: Preset;
  rule?: RuleEntries[];
  ignorePattern?: string[];
  ignore: boolean;
  warnIgnored: boolean;
  errorOnUnmatchedPattern: boolean;
  stdin?: boolean;
  stdinFilename?: string;
  fix?: boolean;
  fixSuggestions?: boolean;
  verbose?: boolean;
  staged?: boolean;
  printConfig?: string;
  format?: Format;
  outputFile?: string;
  color?: boolean;
  quiet?: boolean;
  maxWarnings?: number;
  inlineConfig: boolean;
  reportUnusedDisableDirectives?: boolean;
  newSince?: string;
  suppressAll?: boolean;
  pruneSuppressions?: boolean;
  passOnUnprunedSuppressions?: boolean;
  suppressionsLocation?: string;
  cache?: boolean;
  cacheLocation?: string;
  concurrency?: Concurrency;
  explain?: string;
  listRules?: boolean;
}

const formats = Object.keys(reporters) as Format[];

/** `name:severity`, where the severity may be JSON in order to carry options. */
function addRule(text: string, earlier: RuleEntries[] = []): RuleEntries[] {
  const place = new Place('--rule');
  const [, name, setting] = /^([^:]*):(.*)$/s.exec(text) ?? [];
  if (name === undefined || setting === undefined) return place.expected('name:off, name:warn or name:error', text);
  let value: unknown = setting.trim();
  try {
    if (/^\s*[[\d"]/.test(setting)) value = JSON.parse(setting);
  } catch {
    place.expected('JSON, such as ["error",{"allow":["proxy"]}]', setting);
  }
  return [...earlier, validRules({ [name.trim()]: value }, place)];
}

function addIgnorePattern(glob: string, earlier: string[] = []): string[] {
  return [...earlier, validGlob(glob, new Place('--ignore-pattern'))];
}

function warningLimit(text: string): number {
  return /^(?:\d+|-1)$/.test(text) ? Number(text) : new Place('--max-warnings').expected('a whole number', text);
}

function concurrency(text: string): Concurrency {
  if (text === 'auto' || text === 'off') return text;
  return /^0*[1-9]\d*$/.test(text)
    ? Number(text)
    : new Place('--concurrency').expected('auto, off or a positive whole number', text);
}

function format(name: string): Format {
  const place = new Place('--format');
  if (name === 'stylish') place.fail('"stylish" is ESLint\'s. The format for people is "pretty", the default.');
  return validWord(name, place, formats);
}

/** In CI, it is empty where a variable is set only for pull requests. */
function gitRef(text: string): string {
  return text.trim() || new Place('--new-since').expected('a branch, tag or commit, such as origin/main', text);
}

function command(): Command {
  return new Command('ctor-lint')
    .description('Finds the bugs that happen while objects are made and shared.')
    .argument('[paths...]', 'files, folders or globs (default: ".")')

    .optionsGroup('Rules:')
    .option('--preset <name>', 'recommended (default), thorough or strict', (name) =>
      validWord(name, new Place('--preset'), presetNames),
    )
    .option('--rule <name:severity>', 'set a rule to off, warn or error', addRule)
    .option('-c, --config <file>', 'use this config for all files')
    .option('--no-config-lookup', 'do not look for config files')
    .option('--no-inline-config', 'disregard directive comments')
    .option('--report-unused-disable-directives', 'fail on directives that silence nothing')

    .optionsGroup('Files:')
    .option('--ignore-pattern <glob>', 'skip these files or folders', addIgnorePattern)
    .option('--no-ignore', 'lint ignored, vendored and built files too')
    .option('--no-warn-ignored', 'skip named files without a notice')
    .option('--no-error-on-unmatched-pattern', 'let a path match nothing')
    .addOption(new Option('--stdin', 'lint standard input').conflicts(['suppressAll', 'pruneSuppressions']))
    .option('--stdin-filename <file>', 'the file that the input stands for')
    .addOption(
      new Option('--staged', "lint what git's index holds").conflicts(['stdin', 'suppressAll', 'pruneSuppressions']),
    )
    .option('--cache', 'skip the files that no change affects')
    .option('--cache-location <path>', 'default: .ctor-lint-cache')
    .option('--concurrency <count>', 'files at once: auto (default), off or a number', concurrency)

    .optionsGroup('Output:')
    .option('-f, --format <name>', `${formats.join(', ')} (default: pretty)`, format)
    .option('-o, --output-file <file>', 'write the report to this file')
    .option('--quiet', 'show errors only')
    .option('--verbose', 'list skipped files and imports not followed')
    .option('--max-warnings <count>', 'fail on more warnings than this', warningLimit)
    .option('--color', 'use colour even outside a terminal')
    .option('--no-color', 'use no colour')

    .optionsGroup('Repairs:')
    .addOption(
      new Option('--fix-suggestions', 'apply the suggested edits; review them after').conflicts(['stdin', 'staged']),
    )
    .addOption(new Option('--fix').hideHelp())

    .optionsGroup('Existing findings:')
    .addOption(
      new Option('--new-since <ref>', 'report only what is new since this git ref')
        .argParser(gitRef)
        .conflicts(['suppressAll', 'pruneSuppressions']),
    )
    .addOption(
      new Option('--suppress-all', "accept today's errors, to fail on new ones").conflicts('pruneSuppressions'),
    )
    .option('--prune-suppressions', 'drop the accepted errors that are gone')
    .option('--pass-on-unpruned-suppressions', 'do not fail when an accepted error is gone')
    .option('--suppressions-location <file>', 'default: ctor-lint-suppressions.json')

    .optionsGroup('Help:')
    .option('--explain <rule>', "print a rule's page")
    .option('--list-rules', 'print the table of rules')
    .option('--print-config <file>', 'print the settings for a file, as JSON')
    .version(version, '-v, --version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .addHelpText(
      'after',
      '\nExit code: 0 if clean, 1 on errors or too many warnings, 2 on bad usage, bad\nconfig or an internal failure.',
    )
    .configureOutput({
      outputError: (text, write) => write(text.replace(/^error:/, 'ctor-lint:').replace(/.+/g, printable)),
    })
    .exitOverride();
}

/** Throws a `CommanderError` once commander has printed the help, the version or a mistake. */
export function parseArguments(argv: string[]): Arguments {
  const parsed = command().parse(argv, { from: 'user' });
  const args = { ...parsed.opts<Omit<Arguments, 'paths'>>(), paths: parsed.args };
  if (args.stdin && args.paths.length > 0) new Place('--stdin').fail('takes no paths. Use --stdin-filename.');
  if (!args.stdin && args.stdinFilename !== undefined) new Place('--stdin-filename').fail('needs --stdin.');
  if (args.fix) {
    new Place('--fix').fail('each repair changes what the code does. Use --fix-suggestions, and review the edits.');
  }
  return args;
}
