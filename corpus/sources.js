// Gives a folder to lint for a pinned package or repository. Nothing in a source is ever run.
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { cloneOf } from './sources/clones.js';
import { writeCommit } from './sources/commit.js';
import { copyPackage, DOWNLOADS } from './sources/npm.js';
import { defaultTrees, keptTree } from './sources/trees.js';

const REPOSITORY = /^github:(?<owner>\w[\w-]*)\/(?<name>[\w.-]+)@(?<commit>[0-9a-f]{7,40})$/;
const PACKAGE = /^(@\w[\w.-]*\/)?\w[\w.-]*@\d+\.\d+\.\d+[\w.+-]*$/;

export function isRepository(source) {
  return source.startsWith('github:');
}

/**
 * The folder lies outside this repository, and is kept for later runs, so do not write to it.
 * @param {string} source `name@version` or `github:owner/name@commit`
 * @param {object} [options]
 * @param {string[]} [options.dependencies] Packages, as `name@version`, to put in its `node_modules`.
 * @param {string} [options.clones] A folder of local clones, used in place of the network.
 * @param {string} [options.downloads] Where packages and clones are downloaded to.
 * @param {string} [options.trees] Where the folders to lint are kept.
 * @param {string} [options.host] The URL that `owner/name` is cloned from.
 */
export function sourceFolder(source, options = {}) {
  const {
    dependencies = [],
    clones = process.env.CTOR_LINT_CLONES,
    downloads = DOWNLOADS,
    trees = process.env.CTOR_LINT_TREES || defaultTrees(),
    host = 'https://github.com',
  } = options;
  const repository = REPOSITORY.exec(source)?.groups;
  const malformed = [...(repository ? [] : [source]), ...dependencies].find((spec) => !PACKAGE.test(spec));
  if (malformed !== undefined) {
    throw new Error(`"${malformed}" is not pinned: write name@1.2.3 or github:owner/name@commit.`);
  }

  return keptTree(trees, treeName(source, dependencies), (folder) => {
    if (repository) {
      const missing = writeCommit(cloneOf(repository, { clones, downloads, host }), repository.commit, folder);
      if (missing.length > 0) console.error(`${source}: the clone lacks ${missing.join(', ')}`);
    } else {
      copyPackage(source, folder, downloads);
    }
    for (const spec of dependencies) {
      copyPackage(spec, join(folder, 'node_modules', spec.slice(0, spec.lastIndexOf('@'))), downloads);
    }
  });
}

function treeName(source, dependencies) {
  const name = source.replace(/[:/]/g, '+');
  if (dependencies.length === 0) return name;
  return `${name}+${createHash('sha256').update(dependencies.join(' ')).digest('hex').slice(0, 8)}`;
}
