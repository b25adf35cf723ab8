import { execFileSync } from 'node:child_process';

/** Runs git on the given git folder alone, and gives its output as bytes. */
export function git(gitFolder, args, input) {
  // A partial clone would otherwise go to the network for each blob that it lacks.
  const env = { ...process.env, GIT_NO_LAZY_FETCH: '1', GIT_TERMINAL_PROMPT: '0' };
  return execFileSync('git', [`--git-dir=${gitFolder}`, ...args], { env, input, stdio: 'pipe', maxBuffer: Infinity });
}
