import { createRequire } from 'node:module';
import Ajv from 'ajv';
import { describe, expect, test } from 'vitest';
import { reporters } from '../../dist/src/reporters/reporter.js';
import { project } from '../cli/project.js';
import { bug, cachingBase, subclassOf } from '../cli/samples.js';
import { render, reportWith, spanOf } from './reports.js';

const require = createRequire(import.meta.url);
const sarifValidator = new Ajv({ schemaId: 'auto', format: 'full' })
  .addMetaSchema(require('ajv/lib/refs/json-schema-draft-04.json'))
  .compile(require('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json'));

function validSarifRun(text) {
  const log = JSON.parse(text);
  sarifValidator(log);
  expect(sarifValidator.errors).toBeNull();
  return log.runs[0];
}

describe('in one package of a repository', () => {
  const output = (format) =>
    project({
      '.git/HEAD': '',
      'lib/base.js': cachingBase,
      'app/a.js': subclassOf('../lib/base.js'),
      'app/broken.js': 'class A { constructor( {',
    }).run(['--format', format], { cwd: 'app' }).stdout;

  test('sarif is valid, with paths from the root and a link to each related location', () => {
    const { results, tool } = validSarifRun(output('sarif'));
    expect(results.map(({ ruleId }) => ruleId)).toEqual(['ctor-lint/no-unguarded-reinit', 'ctor-lint/not-linted']);
    expect(tool.driver.rules.map(({ id }) => id)).toEqual(expect.arrayContaining(results.map(({ ruleId }) => ruleId)));
    const [{ locations, relatedLocations, message }] = results;
    expect(locations[0].physicalLocation).toMatchObject({
      artifactLocation: { uri: 'app/a.js' },
      region: { startLine: 4, startColumn: 3, endLine: 4, endColumn: expect.any(Number) },
    });
    expect(relatedLocations.map(({ physicalLocation }) => physicalLocation.artifactLocation.uri)).toContain(
      'lib/base.js',
    );
    for (const { id } of relatedLocations) expect(message.text).toContain(`](${id})`);
  });

  test('github repeats the location in the message', () => {
    expect(output('github')).toMatch(
      /^::error file=app\/a\.js,line=4,endLine=4,col=3,endColumn=\d+,title=ctor-lint\/no-unguarded-reinit::app\/a\.js:4:3: .*\(lib\/base\.js:5\)/,
    );
  });

  test('gitlab has the fields of Code Quality', () => {
    expect(JSON.parse(output('gitlab'))[0]).toMatchObject({
      check_name: 'ctor-lint/no-unguarded-reinit',
      description: expect.stringContaining('friends'),
      severity: 'major',
      location: { path: 'app/a.js', lines: { begin: 4 } },
    });
  });

  test('compact is a line a finding, relative to the working folder', () => {
    expect(output('compact')).toMatch(/^a\.js:4:3: error: .* \[no-unguarded-reinit\]\nbroken\.js:1:\d+: error: .*\n$/);
  });
});

test('with nothing to report, each format still gives what its reader expects', async () => {
  const output = (format) => render(format, [reportWith('/app', '/app/a.js', [])], { cwd: '/app' });
  expect(validSarifRun(await output('sarif')).results).toEqual([]);
  expect([await output('gitlab'), await output('github'), await output('compact')]).toEqual(['[]\n', '', '']);
});

const onLine = (line, endLine = line) => ({ line, column: 1, endLine, endColumn: 2 });

test('gitlab fingerprints differ for equal findings, and outlast a move', async () => {
  const fingerprints = async (...lines) => {
    const findings = lines.map((line) => ({
      ...onLine(line),
      related: [{ ...onLine(line + 1), filePath: '/app/a.js', label: 'cause' }],
    }));
    const issues = JSON.parse(await render('gitlab', [reportWith('/app', '/app/a.js', findings)], { cwd: '/app' }));
    return issues.map(({ fingerprint }) => fingerprint);
  };
  expect(new Set(await fingerprints(1, 2)).size).toBe(2);
  expect(await fingerprints(11, 12)).toEqual(await fingerprints(1, 2));
});

test('github leaves out the columns of a range over several lines', async () => {
  const reports = [reportWith('/app', '/app/a.js', [{ ...onLine(1, 3), rule: 'no-early-publish' }])];
  expect(await render('github', reports, { cwd: '/app' })).toMatch(/^::warning file=a\.js,line=1,endLine=3,title=/);
});

describe('odd names stay text', () => {
  const odd = `::a "b" 'c',%0A\n::error::d\r[e](1){0}\u001B[31m\u009B\u202E#?`;
  const name = `${odd}.js`;
  const output = (format) => {
    const related = [{ ...onLine(1), filePath: `/app/base${name}`, label: odd }];
    const suggestions = [{ description: odd, edit: { start: 0, end: 1, text: odd } }];
    const report = reportWith('/app', `/app/${name}`, [
      { ...onLine(1), problem: odd, label: odd, help: odd, related, suggestions },
    ]);
    return render(format, [{ ...report, text: odd }], { cwd: '/app', columns: 40 });
  };
  const acting = /(?!\n)[\p{Cc}\u202E]/u;

  test.each(['pretty', 'compact', 'json', 'sarif', 'github', 'gitlab'])(
    '%s holds no control character and no command',
    async (format) => {
      const text = await output(format);
      expect(text).not.toMatch(acting);
      expect(text.match(/^\s*::/gm) ?? []).toHaveLength(format === 'github' ? 1 : 0);
      if (format !== 'pretty') expect(text.trimEnd()).not.toContain('\n');
    },
  );

  test('json and gitlab give the path back', async () => {
    expect(JSON.parse(await output('json'))[0].filePath).toBe(`/app/${name}`);
    expect(JSON.parse(await output('gitlab'))[0].location.path).toBe(name);
  });

  test('sarif encodes the path, and links only what is a related location', async () => {
    const [{ locations, message }] = validSarifRun(await output('sarif')).results;
    expect(decodeURIComponent(locations[0].physicalLocation.artifactLocation.uri)).toBe(name);
    expect(message.text).toContain('\\[e\\](1){{0}}');
    expect(message.text.match(/(?<!\\)\]\(/g)).toHaveLength(1);
  });

  test('github keeps its properties apart', async () => {
    const properties = (await output('github')).split('::')[1].split(',');
    expect(properties).toHaveLength(6);
    expect(properties[0]).toContain(`file=%3A%3Aa "b" 'c'%2C%250A%0A%3A%3Aerror%3A%3Ad%0D[e]`);
  });

  test.skipIf(process.platform === 'win32')('in real files, code and notices', () => {
    const files = project({ [name]: `/* \u001B[2J */ ${bug}`, [`${odd}.md`]: '' });
    const { stdout, stderr, status } = files.run([name, `${odd}.md`]);
    expect(status).toBe(1);
    expect(stdout).toContain('/* \\u001b[2J */');
    expect(stderr).toContain('\\n::error::d');
    expect(stdout + stderr).not.toMatch(acting);
  });
});

test.each(Object.keys(reporters))(
  'a command for a CI log in a name or in the code stays text in %s',
  async (format) => {
    const text = '/* ##[error]a ##vso[task.complete] */ ##[b';
    const edit = { start: 0, end: 0, text };
    const finding = { ...spanOf(text, '[b'), problem: text, label: text, suggestions: [{ description: text, edit }] };
    const report = { ...reportWith('/app', '/app/##[error].js', [finding]), text };
    const output = await render(format, [report], { cwd: '/app' });
    expect(output).toContain('task.complete');
    expect(output).not.toMatch(/##(vso)?\[/);
    if (format === 'json') expect(JSON.parse(output)[0].messages[0].message).toContain(text);
  },
);

test("SARIF keeps to GitHub's limit of results, errors first, and says so", async () => {
  const at = spanOf('a', 'a');
  const findings = [...Array(25_001).fill({ ...at, rule: 'no-early-publish' }), { ...at, line: 2 }];
  const notices = [];
  const context = { cwd: '/app', onNotice: (notice) => notices.push(notice) };
  const [run] = JSON.parse(await render('sarif', [reportWith('/app', '/app/a.js', findings)], context)).runs;
  expect(run.results.length).toBe(25_000);
  expect(run.results.at(-1).level).toBe('error');
  expect(notices).toEqual([expect.stringContaining('leaves out 2 results')]);
  expect(run.invocations[0].toolExecutionNotifications[0].message.text).toBe(notices[0]);
});
