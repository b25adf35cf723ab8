const mode = process.env.CTOR_LINT_SIEVES;

/** For tests only: the findings must be the same without the sieves. */
const sievesAreOff = mode === 'off';

/** What the sieves have said, where `npm run trace` asks for it. */
export const sieveLog: { origin: string | undefined; args: unknown[]; passes: boolean }[] = [];

/** A cheap test that spares a trace. It may let too much through, but must hold back nothing that has a finding. */
export function sieve<Args extends unknown[]>(mayMatter: (...args: Args) => boolean): (...args: Args) => boolean {
  if (mode !== 'log') return sievesAreOff ? () => true : mayMatter;
  const origin = /\/(?:model|rules)\/([\w/-]+)\.js/.exec(new Error().stack!.split('\n')[2]!)?.[1];
  return (...args) => {
    const passes = mayMatter(...args);
    sieveLog.push({ origin, args, passes });
    return passes;
  };
}
