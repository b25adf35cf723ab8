import { basename, dirname, extname, join, resolve } from 'node:path';
import type { RuleName } from '../catalog/catalog.js';
import { componentScript, isComponent } from '../project/component.js';
import { readText } from '../project/text.js';
import type { Context } from './types.js';

/** What the text of a rule's context is analysed as. */
export interface Subject {
  /** Decides the language and where imports start from. */
  filePath: string;
  /** How many lines of the user's file stand before the text. */
  linesBefore: number;
}

function isOxlint({ languageOptions }: Context): boolean {
  const parser = languageOptions.parser as { name?: string; meta?: { name?: string } } | undefined;
  return (parser?.meta?.name ?? parser?.name) === 'oxlint';
}

/** oxlint hands over each script block of a component by itself, under the component's name. */
function scriptBlock(componentPath: string, script: string): Subject {
  try {
    const component = readText(componentPath);
    const linesBefore = component.slice(0, Math.max(0, component.indexOf(script))).split('\n').length - 1;
    return { filePath: `${componentPath}.${componentScript(componentPath, component).language}`, linesBefore };
  } catch {
    // It has not been saved yet.
    return { filePath: `${componentPath}.tsx`, linesBefore: 0 };
  }
}

export function subjectOf(context: Context): Subject {
  const { cwd, filename, physicalFilename, sourceCode } = context;
  // A processor names a block `guide.md/0.js`, but its imports are relative to `guide.md`.
  const path = resolve(cwd, physicalFilename ? join(dirname(physicalFilename), basename(filename)) : filename);
  if (isComponent(path) && isOxlint(context)) return scriptBlock(path, sourceCode.text);
  // Text without a file is named `<text>` or `<input>`. TSX takes JavaScript, JSX and nearly all TypeScript.
  return { filePath: extname(path) === '' ? `${path}.tsx` : path, linesBefore: 0 };
}

const lastWholeFiles = new Map<RuleName, string>();

/**
 * Astro's processor hands over a page whole, and then each `<script>` again as `page.astro/1.js`.
 * To be asked once for each rule and text, in order.
 */
export function isBlockOfLintedComponent(rule: RuleName, { filename, physicalFilename }: Context): boolean {
  if (!physicalFilename || filename === physicalFilename) lastWholeFiles.set(rule, filename);
  else if (isComponent(physicalFilename)) return lastWholeFiles.get(rule) === physicalFilename;
  return false;
}
