// Lints a bug's file before and after its repair, and says whether the bug was found.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { catalog } from '../../dist/src/catalog/catalog.js';
import { presetLevel, presetNames } from '../../dist/src/config/presets.js';
import { lintFiles } from '../../dist/src/index.js';
import { placeFinder } from './places.js';

/**
 * Judges by `thorough`, with the rule on even if that leaves it off.
 * @param {{ rules: string[], file: string, lines: number[] }} bug
 * @param {{ before: string, after?: string }} folders
 * @returns {Promise<{ found: boolean, note: string }>} The note says where it was found, or why it was not.
 */
export const judge = (bug, folders) => judgeUnder({ preset: 'thorough', switchesOn: true }, bug, folders);

/** The presets that find the bug as they are. */
export async function presetsFinding(bug, folders) {
  const presets = [];
  for (const preset of presetNames) if ((await judgeUnder({ preset }, bug, folders)).found) presets.push(preset);
  return presets;
}

async function judgeUnder(settings, bug, folders) {
  const rules = bug.rules.filter((rule) => Object.hasOwn(catalog, rule));
  const before = openFile(folders.before, bug.file);
  const places = bug.lines.map((line) => {
    if (line > before.lineCount) throw new Error(`${bug.file} has no line ${line}.`);
    return before.placesAt(line).at(-1);
  });
  if (rules.length === 0) return { found: false, note: `there is no rule ${bug.rules.join(' or ')}` };

  const findings = await lint(before, rules, settings);
  const atPlace = findings.filter((finding) => isAt(finding, places, before));
  const onLine = atPlace.filter(({ line }) => bug.lines.includes(line));
  const hit = onLine[0] ?? atPlace[0];
  if (!hit) {
    const possible = (await lint(before, rules, { preset: 'strict' })).find((finding) => isAt(finding, places, before));
    const elsewhere = findings.length > 0 ? `; reported elsewhere, at ${findings.map(({ line }) => line)}` : '';
    return {
      found: false,
      note: (possible ? `strict finds it, at ${possible.line}` : 'strict misses it too') + elsewhere,
    };
  }
  if (!folders.after) return { found: true, note: `at ${hit.line}; no repair to check` };

  const after = openFile(folders.after, bug.file);
  const remaining = await lint(after, rules, settings);
  // If the bug's own line is reported, findings that say something else about its function are other bugs.
  const isOtherBug = (finding) => onLine.length > 0 && saysSame(atPlace, finding) && !saysSame(onLine, finding);
  // A repair may rename the function, so a finding that has only moved must not pass for gone.
  const kept =
    remaining.find((finding) => isAt(finding, places, after) && !isOtherBug(finding)) ??
    (remaining.length >= findings.length ? remaining[0] : undefined);
  return kept
    ? { found: false, note: `reported at ${hit.line}, but also after the repair, at ${kept.line}` }
    : { found: true, note: `at ${hit.line}; gone after the repair` };
}

function openFile(folder, file) {
  const path = join(folder, file);
  if (!existsSync(path)) throw new Error(`${path} does not exist.`);
  const text = readFileSync(path, 'utf8');
  return { folder, path, lineCount: text.split('\n').length, placesAt: placeFinder(path, text) };
}

async function lint({ folder, path }, rules, { preset, switchesOn = false }) {
  const switchedOn = rules.filter((rule) => switchesOn && presetLevel(preset, rule) === 'off');
  const [result] = await lintFiles([path], {
    cwd: folder,
    configFile: false,
    preset,
    rules: Object.fromEntries(switchedOn.map((rule) => [rule, 'warn'])),
  });
  if (!result) throw new Error(`${path} was not linted.`);
  const findings = result.messages.filter(({ ruleId }) => rules.some((rule) => ruleId === `ctor-lint/${rule}`));
  const fatal = result.messages.find((message) => message.fatal);
  if (fatal) throw new Error(`${path}:${fatal.line}: ${fatal.message}`);
  return findings;
}

function isAt(finding, places, { path, placesAt }) {
  const causes = (finding.related ?? []).filter(({ filePath }) => filePath === path);
  return [finding, ...causes].some(({ line }) => placesAt(line).some((place) => places.includes(place)));
}

/** Messages name lines, which a repair moves. */
function saysSame(findings, finding) {
  const wordsOf = ({ message }) => message.replace(/\b\d+\b/g, '');
  return findings.some((other) => wordsOf(other) === wordsOf(finding));
}
