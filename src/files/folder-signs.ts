// What a folder's name and place show about the files in it.
import { basename } from 'node:path';
import { relativePath } from '../system/paths.js';
import { licenceFile, PackageFolder } from './package-folder.js';

export interface Skip {
  kind: 'vendored' | 'generated' | 'built' | 'minified' | 'not-code';
  /** What shows it, as a clause: "its header says that it is generated". */
  reason: string;
}

/** Nobody gives these names to a module of their own. */
const toolFolders = new Map<string, Skip['kind']>([
  ...['bower_components', 'jspm_packages', 'web_modules', 'site-packages', 'third_party', 'vendored'].map(
    (name) => [name, 'vendored'] as const,
  ),
  ...['__generated__', '_generated', 'lcov-report'].map((name) => [name, 'generated'] as const),
  ...'.next .nuxt .output .svelte-kit .angular .docusaurus .vite storybook-static'
    .split(' ')
    .map((name) => [name, 'built'] as const),
]);

/** A shop has vendors and an app signs in through a third party, so these names need a second sign. */
const vendorName = /^(?:vendors?|(?:third|3rd)[-_]?party)$/i;
const libraryName = /^(?:libs?|libraries|plugins)$/i;
const outputName = /^(?:dist|build|built|out|lib|es|esm|cjs|umd)$/;
const assets = '(?:^|/)(?:public|static|assets|www|wwwroot)/(?:(?:js|scripts|javascripts?)/)?';
/** From the root of a package: `vendor`, `public/js/vendor`, `wwwroot/lib`. */
const usualVendorPlace = new RegExp(`(?:^|^js/|${assets})(?:vendor|(?:third|3rd)-?party)$|^wwwroot/lib$`, 'i');
const usualLibraryPlace = new RegExp(`(?:(?:^|/)js/|${assets})[^/]+$`, 'i');

/** Whether a folder of this name may hold other people's code or a build, so that whoever names it means just that. */
export function isUsuallySkipped(name: string): boolean {
  return toolFolders.has(name) || vendorName.test(name) || /^(?:dist|build|out|generated)$/.test(name);
}

/** Whether libraries are often copied into such a folder. */
export function mayHoldLibraries(folder: string, home: PackageFolder): boolean {
  const name = basename(folder);
  return vendorName.test(name) || (libraryName.test(name) && usualLibraryPlace.test(relativePath(home.path, folder)));
}

/** Why all in a folder is skipped. `home` is the package around it, and `isAmongLibraries` is about its parent. */
export function skipOfFolder(
  folder: string,
  names: readonly string[],
  home: PackageFolder,
  isAmongLibraries: boolean,
): Skip | undefined {
  const name = basename(folder);
  const kind = toolFolders.get(name);
  if (kind) return { kind, reason: `it lies in ${name}/` };
  const vendored = (reason: string): Skip => ({ kind: 'vendored', reason });
  if (names.includes('.bower.json')) return vendored(`Bower installed ${name}/`);

  if (!isAmongLibraries && !vendorName.test(name) && !outputName.test(name)) return undefined;
  const path = relativePath(home.path, folder);
  const isPackage = names.includes('package.json');
  if (!isPackage && usualVendorPlace.test(path)) return vendored(`it lies in ${path}/`);
  if (name === 'vendor' && names.includes('autoload.php')) return vendored(`Composer installed ${path}/`);
  if (isAmongLibraries || (!isPackage && vendorName.test(name))) {
    if (names.some((other) => licenceFile.test(other))) return vendored(`${path}/ has a licence of its own`);
    const manifest = isPackage ? new PackageFolder(folder, names).manifest : {};
    const isPublished = !manifest.private && (manifest.repository ?? manifest.homepage) !== undefined;
    if (isPublished || names.includes('bower.json')) return vendored(`${path}/ is a copy of a package`);
  }
  const isBuilt = outputName.test(path) && home.buildsInto(name);
  return isBuilt ? { kind: 'built', reason: `the build writes ${name}/` } : undefined;
}
