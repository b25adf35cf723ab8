const SOURCE_OR_JSON = /\.([cm]?[jt]sx?|vue|svelte|astro|jsonc?)$/;
const OTHER_CONFIG = /(^|[\\/])(\.gitignore|\.gitmodules|\.babelrc|\.swcrc|\.flowconfig|pnpm-workspace\.yaml)$/;

/** Whether the linter might read the file, as code or as a config. */
export function mayBeRead(path) {
  return SOURCE_OR_JSON.test(path) || OTHER_CONFIG.test(path);
}
