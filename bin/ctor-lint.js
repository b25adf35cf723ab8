#!/usr/bin/env node
import { tuneV8 } from '../dist/src/cli/tune-v8.js';

// Only what is loaded after this comes from Node's compile cache.
tuneV8();
const { main } = await import('../dist/src/cli/main.js');
process.exitCode = await main(process.argv.slice(2));
