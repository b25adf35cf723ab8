import { lintText } from '../../dist/src/index.js';
import { insert } from './insert.js';

/** Lints a plant in memory. All rules run, so that a miss can tell which other rule took the line. */
export async function measure(plant) {
  const { rule, spelling, host } = plant;
  const planted = insert(spelling, host);
  const options = { filePath: host.path, cwd: host.home, configFile: false, preset: 'strict' };
  const [result] = await lintText(planted.text, options);
  // Text that was never judged must not pass for a miss.
  const trouble = result ? result.messages.find(({ ruleId }) => !ruleId)?.message : 'the file is ignored';
  if (trouble) throw new Error(`${host.package} ${host.file}, ${rule}: ${spelling.name}: ${trouble}`);

  const findings = result.messages.map(({ ruleId, line }) => ({ rule: ruleId.replace('ctor-lint/', ''), line }));
  const rulesOnLine = findings.filter(({ line }) => line === planted.line).map((finding) => finding.rule);
  return { ...plant, ...planted, rulesOnLine, isFound: rulesOnLine.includes(rule) };
}
