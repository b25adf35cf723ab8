const PLANS = {
  free: Object.freeze({ uploads: 1, seats: 1 }),
  team: Object.freeze({ uploads: 500, seats: 20 }),
};

export function limitsFor(plan) {
  return PLANS[plan] ?? PLANS.free;
}
