import module from 'node:module';
import { setFlagsFromString } from 'node:v8';

/** V8 complains on standard error of a flag that it does not know, so newer ones are left as they are. */
const NEWEST_TESTED_NODE = 24;

/** Suits V8 to a short run that makes and drops many trees. It is for a process of our own, never a host's. */
export function tuneV8(): void {
  if (parseInt(process.versions.node) <= NEWEST_TESTED_NODE) setFlags();
  // Node 22 and later can keep the compiled `typescript`. What they keep fits one set of flags, so this comes last.
  (module as { enableCompileCache?(): unknown }).enableCompileCache?.();
}

function setFlags(): void {
  // One long-lived tree teaches V8 to make all facts in the old generation, where they keep dead trees alive.
  setFlagsFromString('--no-allocation-site-pretenuring');
  // By default the heap may grow to four times what is alive.
  setFlagsFromString('--heap-growing-percent=60');
  // Less inlining gets the parser and the model optimised sooner.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=300');
}
