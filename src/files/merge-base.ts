import { UserError } from '../system/user-error.js';
import { git, GitError } from './git.js';

const wholeHistory =
  'Run `git fetch --unshallow`, or set `fetch-depth: 0` in actions/checkout or `GIT_DEPTH: 0` in GitLab.';

/** Nothing where git fails without a word, which is how these commands say no. */
function answer(root: string, ...args: string[]): string | undefined {
  try {
    return git(root, args).toString().trim();
  } catch (error) {
    if (error instanceof GitError && error.message === '') return undefined;
    throw error;
  }
}

function commitAt(root: string, ref: string): string | undefined {
  // Git would take the first for an option, and the second for a range.
  if (/^[-^]|\.\./.test(ref)) return undefined;
  return answer(root, 'rev-parse', '--verify', '--quiet', `${ref}^{commit}`);
}

function isShallow(root: string): boolean {
  return answer(root, 'rev-parse', '--is-shallow-repository') === 'true';
}

function unknownRef(root: string, ref: string): UserError {
  const problem = `git knows no commit "${ref}"`;
  if (commitAt(root, `origin/${ref}`)) return new UserError(`${problem}. Did you mean "origin/${ref}"?`);
  const branch = /^(?:origin\/)?(\w[\w./-]*)$/.exec(ref)?.[1];
  const isBranchName = branch !== undefined && !/^[\da-f]{7,}$|\.\./.test(branch);
  const fetch = isBranchName ? `: git fetch origin ${branch}:refs/remotes/origin/${branch}` : '.';
  if (!isShallow(root)) return new UserError(`${problem}. Name one branch, tag or commit, or fetch it first${fetch}`);
  return new UserError(
    `${problem}, and this clone is shallow. ${wholeHistory} Fetch it too if it is still missing${fetch}`,
  );
}

/** The commit at which the work in hand parted from `ref`, or nothing before a branch's first commit. */
export function mergeBase(root: string, ref: string): string | undefined {
  const head = commitAt(root, 'HEAD');
  if (!head && ref === 'HEAD') return undefined;
  if (!head) throw new UserError('this branch has no commit yet. Run without the option.');
  const other = commitAt(root, ref);
  if (!other) throw unknownRef(root, ref);
  // While a merge waits to be committed, the files hold both sides.
  const heads = [head, commitAt(root, 'MERGE_HEAD') ?? head];
  const base = answer(root, 'merge-base', other, ...heads);
  if (base === other || base === head) return base;

  // Where history is cut off above the base, a later one may be out of sight.
  const isCutOff = (): boolean =>
    !base || !!answer(root, 'rev-list', '--max-parents=0', other, ...heads, `^${base}`, '--');
  if (isShallow(root) && isCutOff()) {
    throw new UserError(`this clone is too shallow to show where it parted from "${ref}". ${wholeHistory}`);
  }
  if (!base) throw new UserError(`"${ref}" shares no history with HEAD. Name the branch that this one started from.`);
  return base;
}
