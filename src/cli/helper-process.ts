import { type ChildProcess, fork } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { getHeapStatistics } from 'node:v8';

/** From Node 24 on it is four times this, which costs far more memory than it saves time. */
const SEMI_SPACE_MB = 16;

function helperFlags(): string[] {
  // The limits on a file's size follow from the heap's, so the helper's heap must be as large as this one.
  const oldSpace = Math.round(getHeapStatistics().heap_size_limit / 2 ** 20) - 3 * SEMI_SPACE_MB;
  return [
    // Node gives V8 four background threads on any machine. With few cores they push the main thread aside.
    `--v8-pool-size=${Math.max(1, Math.min(4, availableParallelism() - 1))}`,
    ...process.execArgv,
    `--max-semi-space-size=${SEMI_SPACE_MB}`,
    `--max-old-space-size=${oldSpace}`,
  ];
}

export interface Helper {
  child: ChildProcess;
  /** Settles when the process is gone, with how it ended and, on further lines, what it printed. */
  ending: Promise<string>;
}

export function startHelper(): Helper | undefined {
  try {
    const child = fork(new URL('helper-main.js', import.meta.url), {
      execArgv: helperFlags(),
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    let printed = '';
    child.stderr!.setEncoding('utf8').on('data', (text: string) => (printed += text));
    const ending = new Promise<string>((resolve) => {
      child.on('error', (error) => resolve(error.message));
      child.on('close', (code, signal) => resolve(`${signal ?? `exit code ${code}`}\n${printed}`));
    });
    return { child, ending };
  } catch {
    // Node's permission model, for one, forbids it.
    return undefined;
  }
}
