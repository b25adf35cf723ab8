// Lints the code of publicly reported bugs, and says how many are found. See README.md.
import { runBugs } from './bugs/command.js';

try {
  process.exitCode = await runBugs(process.argv.slice(2));
} catch (error) {
  console.error(error.message);
  process.exitCode = 2;
}
