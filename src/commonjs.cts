import type * as api from './index.js' with { 'resolution-mode': 'import' };

export type * from './index.js' with { 'resolution-mode': 'import' };

// Every supported Node can `require` an ES module. This file is for TypeScript, whose `node16` mode does not know that.
// eslint-disable-next-line @typescript-eslint/no-require-imports
const loaded = require('./index.js') as typeof api;
export const lintFiles: typeof api.lintFiles = loaded.lintFiles;
export const lintText: typeof api.lintText = loaded.lintText;
