/** For tests only: the findings must be the same without the sieves. */
export const sievesAreOff = process.env.CTOR_LINT_SIEVES === 'off';

/** A cheap test that spares a trace. It may let too much through, but must hold back nothing that has a finding. */
export function sieve<Args extends unknown[]>(mayMatter: (...args: Args) => boolean): (...args: Args) => boolean {
  return sievesAreOff ? () => true : mayMatter;
}
