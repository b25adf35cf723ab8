// Measures misses: plants each rule's bugs in real classes, in memory, and counts those that are reported.
import { parseArgs } from 'node:util';
import { ruleNames } from '../dist/src/catalog/catalog.js';
import { choosePlants } from './plants/choose.js';
import { sampleHosts } from './plants/hosts/sample.js';
import { measure } from './plants/measure.js';
import { describeMiss, printAdditions, printTables } from './plants/print.js';
import { spellingsByRule } from './plants/spellings/index.js';

const USAGE = `Usage: npm run corpus:misses -- [--added] [--show <text>] [--seed <word>] [--count <n>] [part of a rule's name…]
  --added        print the planted code under each miss
  --show <text>  print only the whole changed file, of the first miss whose line in the list holds the text
  --seed <word>  pick other classes
  --count <n>    about how many bugs to plant for each rule (30)`;

function exitWithUsage(problem) {
  console.error(`${problem}\n${USAGE}`);
  process.exit(2);
}

function readArguments() {
  const options = {
    added: { type: 'boolean' },
    show: { type: 'string' },
    seed: { type: 'string', default: '1' },
    count: { type: 'string', default: '30' },
    help: { type: 'boolean' },
  };
  try {
    return parseArgs({ allowPositionals: true, options });
  } catch (error) {
    return exitWithUsage(error.message);
  }
}

const { values, positionals } = readArguments();
if (values.help) {
  console.log(USAGE);
  process.exit(0);
}
const unknown = positionals.find((part) => !ruleNames.some((rule) => rule.includes(part)));
if (unknown) exitWithUsage(`No rule's name holds "${unknown}".`);
const rules = ruleNames.filter((rule) => positionals.length === 0 || positionals.some((part) => rule.includes(part)));

const count = Number(values.count);
if (!(count > 0)) exitWithUsage('--count takes a positive number.');

const hosts = sampleHosts(values.seed);
const outcomes = [];
for (const plant of rules.flatMap((rule) => choosePlants(rule, spellingsByRule[rule], hosts, values.seed, count))) {
  outcomes.push(await measure(plant));
}
const misses = outcomes.filter(({ isFound }) => !isFound);

if (values.show === undefined) {
  printTables(outcomes);
  console.log(`Misses (${misses.length}), with seed ${values.seed} and ${hosts.length} classes to pick from`);
  for (const miss of misses) {
    console.log(`  ${describeMiss(miss)}`);
    if (values.added) printAdditions(miss);
  }
} else {
  const miss = misses.find((candidate) => describeMiss(candidate).includes(values.show));
  if (!miss) exitWithUsage(`No miss holds "${values.show}".`);
  console.error(describeMiss(miss));
  console.log(miss.text);
}
