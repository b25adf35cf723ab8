/* eslint-disable @typescript-eslint/no-require-imports */
import type { Plugin } from './index.js' with { 'resolution-mode': 'import' };

/**
 * Under Yarn's Plug'n'Play, Node 20 looks on the real disk for what a required ES module imports. `preferUnplugged`
 * in package.json puts our files there, but Yarn still names them by a virtual path.
 */
function onRealDisk(path: string): string {
  if (!process.versions.pnp) return path;
  return (require('pnpapi') as { resolveVirtual(path: string): string | null }).resolveVirtual(path) ?? path;
}

// Every supported Node can `require` an ES module, so both kinds of config get one and the same plugin object.
const plugin: Plugin = (require(onRealDisk(require.resolve('./index.js'))) as { default: Plugin }).default;
export = plugin;
