/** How a tool comes to load a project's files. To teach the linter another, add a row. */
export interface EntryTool {
  /** What a message calls it. */
  name: string;
  /** Its commands in the scripts of a package.json. */
  commands?: string[];
  /** Whether a file that such a command names is run. */
  runsArguments?: true;
  /** The packages that show that a project uses it, where no script does. */
  packages?: string[];
  /** The names of its config files. They are searched as text, and never run. */
  configs?: RegExp;
  /** The field of a package.json that can hold its config. */
  field?: string;
  /** The keys of its config that name entry points. */
  entryKeys?: string[];
  /** Whether those may load one after the other, as in `entry: [a, b]`. */
  sharesEntries?: true;
  /** How it runs tests: each file with modules of its own, or all files in one process. */
  tests?: 'apart' | 'together';
  /** The keys of its config that name what is loaded before each test file. */
  setUpKeys?: string[];
  /** The files, without their ending, that it loads before each test file unasked. */
  setUpFiles?: string[];
  /** The files that it takes for entry points by their path in the package. */
  routes?: RegExp;
  /** The files, without their ending, that it loads before each of those. */
  beforeRoutes?: string[];
}

const config = (name: string): RegExp => new RegExp(`^${name}\\b.*\\.(?:[cm]?[jt]s|json)$`);
const inSourceOrNot = (...paths: string[]): string[] => paths.flatMap((path) => [path, `src/${path}`]);

export const entryTools: EntryTool[] = [
  {
    name: 'Node',
    commands: ['node', 'nodemon', 'node-dev', 'pm2', 'forever', 'electron', 'deno'],
    runsArguments: true,
  },
  {
    name: 'a TypeScript runner',
    commands: ['tsx', 'ts-node', 'ts-node-dev', 'vite-node', 'jiti'],
    runsArguments: true,
  },
  { name: 'Babel', commands: ['babel-node'], runsArguments: true },
  {
    name: 'Bun',
    commands: ['bun'],
    runsArguments: true,
    configs: /^bunfig\.toml$/,
    tests: 'together',
    setUpKeys: ['preload'],
  },
  { name: 'esbuild', commands: ['esbuild', 'browserify', 'parcel', 'ncc'], runsArguments: true },
  { name: 'webpack', configs: config('webpack'), entryKeys: ['entry'], sharesEntries: true },
  { name: 'Rollup', configs: config('roll(?:up|down)'), entryKeys: ['input'] },
  { name: 'Vite', configs: config('vite'), entryKeys: ['entry', 'input'] },
  {
    name: 'tsup',
    commands: ['tsup', 'tsdown'],
    runsArguments: true,
    configs: config('ts(?:up|down)'),
    entryKeys: ['entry'],
  },
  {
    name: 'Next.js',
    packages: ['next'],
    routes: /^(?:src\/)?pages\/(?!api\/)/,
    beforeRoutes: inSourceOrNot('pages/_app'),
  },
  {
    name: 'Next.js',
    packages: ['next'],
    routes: /^(?:src\/)?(?:pages\/api\/|app\/(?:.+\/)?route\.\w+$)/,
  },
  {
    name: 'Jest',
    commands: ['jest'],
    packages: ['jest'],
    configs: config('jest'),
    field: 'jest',
    tests: 'apart',
    setUpKeys: ['setupFiles', 'setupFilesAfterEnv', 'setupTestFrameworkScriptFile'],
  },
  {
    name: 'Vitest',
    commands: ['vitest'],
    packages: ['vitest'],
    configs: config('vite(?:st)?'),
    tests: 'apart',
    setUpKeys: ['setupFiles'],
  },
  { name: 'Create React App', packages: ['react-scripts'], tests: 'apart', setUpFiles: ['src/setupTests'] },
  { name: 'AVA', packages: ['ava'], configs: config('ava'), field: 'ava', tests: 'apart', setUpKeys: ['require'] },
  { name: 'tap', commands: ['tap'], packages: ['tap'], tests: 'apart' },
  { name: "Node's test runner", commands: ['--test'], tests: 'apart' },
  {
    name: 'Mocha',
    commands: ['mocha', '_mocha', 'ts-mocha'],
    packages: ['mocha'],
    configs: /^\.mocharc\b/,
    field: 'mocha',
    tests: 'together',
    setUpKeys: ['require', 'file', 'import'],
  },
  {
    name: 'Jasmine',
    commands: ['jasmine'],
    configs: config('jasmine'),
    tests: 'together',
    setUpKeys: ['helpers', 'requires'],
  },
  { name: 'Karma', packages: ['karma'], tests: 'together' },
];
