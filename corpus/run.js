// Lints the pinned repositories and packages, and compares the findings with the labelled ones. See README.md.
import { runCorpus } from './measure/command.js';

try {
  process.exitCode = await runCorpus(process.argv.slice(2), import.meta.dirname);
} catch (error) {
  console.error(error.message);
  process.exitCode = 2;
}
