// Joins the built rules and the model into `dist/rules/index.js`: Node takes longer to load 300 modules than to lint a file.
import { dirname, join, relative, resolve, sep } from 'node:path';
import { build } from 'esbuild';

const DIST = join(import.meta.dirname, '..', 'dist');
const OUTPUT = join(DIST, 'rules', 'index.js');

/** What the engine uses too must stay one copy, since it holds the session. */
const JOINED = /^(rules|src\/(model|rule-kit))\/|^src\/project\/typescript\.js$/;

const withSlashes = (path) => path.replaceAll(sep, '/');

/** @type {import('esbuild').Plugin} */
const leaveEngineOut = {
  name: 'leave the engine out',
  setup({ onResolve }) {
    onResolve({ filter: /^\./ }, ({ path, resolveDir }) => {
      const file = resolve(resolveDir, path);
      if (JOINED.test(withSlashes(relative(DIST, file)))) return undefined;
      return { path: withSlashes(relative(dirname(OUTPUT), file)), external: true };
    });
  },
};

await build({
  entryPoints: [OUTPUT],
  outfile: OUTPUT,
  allowOverwrite: true,
  absWorkingDir: DIST,
  bundle: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
  plugins: [leaveEngineOut],
  logLevel: 'warning',
});
