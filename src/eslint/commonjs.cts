import type { Plugin } from './index.js' with { 'resolution-mode': 'import' };

// Every supported Node can `require` an ES module, so both kinds of config get one and the same plugin object.
// eslint-disable-next-line @typescript-eslint/no-require-imports
const plugin: Plugin = (require('./index.js') as { default: Plugin }).default;
export = plugin;
