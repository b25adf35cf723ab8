import type * as api from './index.js' with { 'resolution-mode': 'import' };

export type * from './index.js' with { 'resolution-mode': 'import' };

// Not by `require`, with which Node 20 cannot load an ES module under Yarn's Plug'n'Play.
export const lintFiles: typeof api.lintFiles = async (...args) => (await import('./index.js')).lintFiles(...args);
export const lintText: typeof api.lintText = async (...args) => (await import('./index.js')).lintText(...args);
