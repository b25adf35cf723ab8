import type { Project } from '../../project/project.js';
import { defineQuestion } from '../../project/questions.js';
import * as ts from '../../project/typescript.js';
import { outlineOf } from '../syntax/outline.js';
import { exportsOf } from './exports.js';

// Behind a large `export *` barrel, each importer would look through every module for its name. This does it once.

/** What a module exports by name, and the real paths of its `export *`. */
interface Listing {
  names: string[];
  stars: string[];
}

/** Nothing where its exports can be told only by following code, as with `module.exports = make()`. */
function listingOf({ sources, graph }: Project, path: string): Listing | undefined {
  const { tree } = sources.fromDisk(path);
  if (!tree) return { names: [], stars: [] };
  outlineOf(tree);
  const { named, spread, whole } = exportsOf(tree);
  if (whole || spread.some(({ kind }) => kind !== 'module')) return undefined;
  const targets = new Map(
    spread.length ? graph.importsOf(path).map(({ specifier, target }) => [specifier, target]) : [],
  );
  const stars = spread.flatMap((star) =>
    star.kind === 'module' && ts.isStringLiteralLike(star.specifier) ? (targets.get(star.specifier.text) ?? []) : [],
  );
  // The copy lets go of the file's text.
  return { names: structuredClone([...named.keys()]), stars };
}

/** A walk through a barrel's modules, in the order of a look-up, which goes on only as far as it is asked to. */
interface Walk {
  homes: Map<string, string>;
  pending: string[];
  seen: Set<string>;
}

/** The real path of the module behind a barrel that exports a name; `null` if none does, `false` if it can't be told. */
export const homeOfExport = defineQuestion('export', (project) => {
  const listings = new Map<string, Listing | undefined>();
  const walks = new Map<string, Walk>();
  return (barrel, name): string | null | false => {
    if (!walks.has(barrel)) walks.set(barrel, { homes: new Map(), pending: [barrel], seen: new Set() });
    const { homes, pending, seen } = walks.get(barrel)!;
    while (!homes.has(name) && pending.length > 0) {
      const path = pending.at(-1)!;
      if (!listings.has(path)) listings.set(path, listingOf(project, path));
      const listing = listings.get(path);
      if (!listing) return false;
      pending.pop();
      if (seen.has(path)) continue;
      seen.add(path);
      for (const each of listing.names) if (!homes.has(each)) homes.set(each, path);
      for (const star of listing.stars.toReversed()) pending.push(star);
    }
    return homes.get(name) ?? null;
  };
});
