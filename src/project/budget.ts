// Work is counted in steps, not in time, so that a file gets the same findings on every machine.

/** Ends a rule's work on a file. */
class BudgetSpent extends Error {}

const STEPS_FOR_ANY_FILE = 2_000_000;
const STEPS_PER_CHARACTER = 4;

let stepsLeft = Infinity;

/** Runs `work` on a text of some length, and says whether it came to its end within the budget. */
export function withinBudget(length: number, work: () => void): boolean {
  stepsLeft = STEPS_FOR_ANY_FILE + STEPS_PER_CHARACTER * length;
  try {
    work();
    return true;
  } catch (error) {
    if (error instanceof BudgetSpent) return false;
    throw error;
  } finally {
    stepsLeft = Infinity;
  }
}

/** A step is about one expression that is followed. */
export function spend(steps: number): void {
  stepsLeft -= steps;
  if (stepsLeft < 0) throw new BudgetSpent();
}
