const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Until the returned function is called, a signal that ends this process first runs `stop`. */
export function onStopSignal(stop: () => Promise<unknown>): () => void {
  const release = (): void => STOP_SIGNALS.forEach((signal) => process.off(signal, handle));
  function handle(signal: NodeJS.Signals): void {
    release();
    void stop().then(() => process.kill(process.pid, signal));
  }
  for (const signal of STOP_SIGNALS) process.on(signal, handle);
  return release;
}

let isPostponing = false;

/** A signal that comes during the synchronous code that follows ends the process only after it. */
export function postponeStopSignals(): void {
  if (isPostponing) return;
  isPostponing = true;
  const release = onStopSignal(() => Promise.resolve());
  // A signal is heard only when the event loop polls, which it surely has after two turns.
  setImmediate(() => {
    isPostponing = false;
    setImmediate(release);
  });
}
