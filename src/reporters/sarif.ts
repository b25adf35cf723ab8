import { pathToFileURL } from 'node:url';
import { catalog, ruleNames } from '../catalog/catalog.js';
import { version } from '../catalog/manifest.js';
import { ruleIdOf } from '../catalog/rule-id.js';
import type { Span } from '../engine/analysis.js';
import { composeMessage } from '../lint/message.js';
import type { Diagnostic, FileReport } from '../lint/report.js';
import { leadsOutside } from '../system/paths.js';
import type { ReportContext } from './context.js';
import { counted, idOf, severityOf } from './labels.js';
import { jsonArray, printableJson } from './printable.js';
import { RepositoryPaths } from './repository-paths.js';

/** GitHub refuses the whole of a report that has more. */
const mostResults = 25_000;

const otherKinds: Record<Exclude<Diagnostic['kind'], 'finding'>, [summary: string, help: string]> = {
  'not-linted': [
    'A file could not be linted',
    'Mend what the message names, add the file to `ignores`, or run `--suppress-all`.',
  ],
  'bad-directive': ['A directive comment is unused or names no rule', 'Correct or remove the comment.'],
  'rule-failure': ['A rule failed on a file', 'This is a bug in ctor-lint. Turn the rule off for this file.'],
};

function descriptor(name: string, summary: string, help: string, level: 'error' | 'warning'): object {
  return {
    id: ruleIdOf(name),
    name,
    shortDescription: { text: summary },
    fullDescription: { text: `${summary}.` },
    help: { text: `${summary}. ${help}` },
    defaultConfiguration: { level },
  };
}

function descriptors(): object[] {
  return [
    ...ruleNames.map((name) => {
      const { summary, recommended } = catalog[name];
      const help = `Run \`ctor-lint --explain ${name}\` for examples and the repair.`;
      return descriptor(name, summary, help, recommended === 'error' ? 'error' : 'warning');
    }),
    ...Object.entries(otherKinds).map(([kind, [summary, help]]) => descriptor(kind, summary, help, 'error')),
  ];
}

/** In a SARIF message, brackets make a link and braces a placeholder. */
function literal(text: string): string {
  return text.replace(/[\\[\]]/g, '\\$&').replace(/[{}]/g, '$&$&');
}

function physicalLocation(
  filePath: string,
  { line, column, endLine, endColumn }: Span,
  paths: RepositoryPaths,
): object {
  const path = paths.of(filePath);
  return {
    artifactLocation: leadsOutside(path)
      ? { uri: pathToFileURL(filePath).href }
      : { uri: path.split('/').map(encodeURIComponent).join('/'), uriBaseId: '%SRCROOT%' },
    region: { startLine: line, startColumn: column, endLine, endColumn },
  };
}

function messageText({ finding, message }: Diagnostic): string {
  if (!finding) return literal(message);
  // GitHub shows a related location only if the message links to it.
  const links = finding.related.map(({ label }, index) => `[${literal(label)}](${index + 1})`);
  return composeMessage(literal(finding.problem), links, literal(finding.help));
}

/** What does not fit GitHub's limit: the last of the warnings, and then the last of the errors. */
function surplusOf(reports: FileReport[]): Set<Diagnostic> {
  const diagnostics = reports.flatMap((report) => report.diagnostics);
  return new Set(diagnostics.sort((a, b) => b.severity - a.severity).slice(mostResults));
}

function* results(reports: FileReport[], surplus: Set<Diagnostic>, paths: RepositoryPaths): Iterable<object> {
  for (const { filePath, diagnostics } of reports) {
    for (const diagnostic of diagnostics) {
      if (surplus.has(diagnostic)) continue;
      yield {
        ruleId: idOf(diagnostic),
        level: severityOf(diagnostic),
        message: { text: messageText(diagnostic) },
        locations: [{ physicalLocation: physicalLocation(filePath, diagnostic, paths) }],
        relatedLocations: diagnostic.finding?.related.map((related, index) => ({
          id: index + 1,
          message: { text: literal(related.label) },
          physicalLocation: physicalLocation(related.filePath, related, paths),
        })),
      };
    }
  }
}

/** SARIF 2.1.0, as GitHub code scanning reads it. */
export function* report(reports: FileReport[], { cwd, onNotice }: ReportContext): Iterable<string> {
  const tool = printableJson({ driver: { name: 'ctor-lint', version, rules: descriptors() } });
  yield '{"$schema":"https://json.schemastore.org/sarif-2.1.0.json","version":"2.1.0",';
  yield `"runs":[{"tool":${tool},"columnKind":"utf16CodeUnits",`;
  const surplus = surplusOf(reports);
  if (surplus.size > 0) {
    const text = `The report leaves out ${counted(surplus.size, 'result')}, as GitHub takes ${mostResults} at most.`;
    onNotice?.(text);
    const toolExecutionNotifications = [{ level: 'warning', message: { text } }];
    yield `"invocations":${printableJson([{ executionSuccessful: true, toolExecutionNotifications }])},`;
  }
  yield '"results":';
  yield* jsonArray(results(reports, surplus, new RepositoryPaths(cwd)));
  yield '}]}\n';
}
