const SOURCE_OR_DATA = /\.([cm]?[jt]sx?|vue|svelte|astro|jsonc?|html?)$/i;
const DOTFILE = /(^|[\\/])\.(gitignore|gitattributes|gitmodules|babelrc|swcrc|flowconfig)$/;
const PACKAGE_MANAGER_FILE = /(^|[\\/])(pnpm-(workspace|lock)\.yaml|(yarn|bun)\.lock)$/;

/** Whether the linter might read the file, as code or as a config. */
export function mayBeRead(path) {
  return SOURCE_OR_DATA.test(path) || DOTFILE.test(path) || PACKAGE_MANAGER_FILE.test(path);
}
