import { accessSync, constants, readFileSync, realpathSync } from 'node:fs';
import { encodedLike } from '../../files/encoding.js';
import { decodeText } from '../../project/text.js';
import { replaceFile } from '../../system/replace-file.js';
import { causeOf } from '../../system/user-error.js';
import type { Subject } from '../lint-files.js';
import type { FileReport } from '../report.js';
import { Draft, hasSuggestions } from './draft.js';

/** Ends edits that give rise to each other's findings. */
const MOST_ROUNDS = 30;

export interface FixHost {
  /** The reports of the texts, in order, with only what the run would show. */
  lint(subjects: Subject[]): Promise<FileReport[]>;
  onLeftAlone(filePath: string, cause: string): void;
}

interface Original extends Subject {
  text: string;
  bytes: Buffer;
}

function* originalsOf(reports: FileReport[], host: FixHost): Iterable<Original> {
  const seen = new Set<string>();
  for (const { filePath, settings } of reports.filter(hasSuggestions)) {
    try {
      // A file and a link to it are edited once.
      if (seen.size === seen.add(realpathSync(filePath)).size) continue;
      accessSync(filePath, constants.W_OK);
      const bytes = readFileSync(filePath);
      yield { filePath, settings, bytes, text: decodeText(bytes) };
    } catch (error) {
      host.onLeftAlone(filePath, causeOf(error));
    }
  }
}

async function draftsOf(originals: Original[], host: FixHost): Promise<Draft[]> {
  // The run's own reports may be of an earlier text, and their edits would then land in the wrong place.
  const drafts = (await host.lint(originals)).map((report, index) => new Draft(originals[index]!.text, report));
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const proposals = drafts.flatMap((draft, index) => {
      const text = draft.propose();
      return text === undefined ? [] : [{ ...originals[index]!, text, draft }];
    });
    if (proposals.length === 0) break;
    const reports = await host.lint(proposals);
    for (const [index, { draft, text }] of proposals.entries()) draft.review(text, reports[index]!);
  }
  return drafts;
}

/** Applies the first suggestion of each finding in the reports. Gives the number of edits in each file that it wrote. */
export async function applySuggestions(reports: FileReport[], host: FixHost): Promise<number[]> {
  const originals = [...originalsOf(reports, host)];
  if (originals.length === 0) return [];
  return (await draftsOf(originals, host)).flatMap(({ text, applied }, index) => {
    const { filePath, bytes } = originals[index]!;
    if (applied === 0) return [];
    try {
      replaceFile(filePath, () => {
        if (!readFileSync(filePath).equals(bytes)) throw new Error('it has changed since it was read');
        return encodedLike(bytes, text);
      });
      return [applied];
    } catch (error) {
      host.onLeftAlone(filePath, causeOf(error));
      return [];
    }
  });
}
