/** The one repair of the three rules on lazy set-up. */
export const storeThePromise =
  'store the promise of the whole set-up at once, and clear the slot if it rejects: `slot ??= setUp().catch((error) => { slot = undefined; throw error; })`';
