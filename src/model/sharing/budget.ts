import { perSession } from '../../project/session.js';

// How much work one linted file may cause. A step is one expression, one statement or one effect of a call.

const STEPS_FOR_ANY_FILE = 10_000;
const STEPS_PER_CHARACTER = 0.05;
const STEPS_FOR_ONE_START = 3_000;

class OutOfSteps extends Error {}

class Budget {
  /** What is left for the file, and for the function or class that is being followed. */
  private forFile = STEPS_FOR_ANY_FILE;
  private forStart = Infinity;

  /** The file that is linted. */
  file: object | undefined;

  allowFor(text: string): void {
    this.forFile += text.length * STEPS_PER_CHARACTER;
  }

  /** Says whether the work was done within the budget. */
  within(work: () => void): boolean {
    this.forStart = STEPS_FOR_ONE_START;
    try {
      work();
      return true;
    } catch (error) {
      if (error instanceof OutOfSteps) return false;
      throw error;
    }
  }

  spend(steps: number): void {
    if ((this.forFile -= steps) < 0 || (this.forStart -= steps) < 0) throw new OutOfSteps();
  }
}

const budgetOfSession = perSession(() => new Budget(), undefined as never);

export const currentBudget = (): Budget => budgetOfSession(null);
