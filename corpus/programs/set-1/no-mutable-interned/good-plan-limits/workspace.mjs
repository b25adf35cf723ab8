import { limitsFor } from './plans.mjs';

export class Workspace {
  constructor(plan) {
    this.limits = limitsFor(plan);
    this.usage = { uploads: 0 };
  }

  addBonus(uploads) {
    this.limits = { ...this.limits, uploads: this.limits.uploads + uploads };
  }

  upload() {
    if (this.usage.uploads >= this.limits.uploads) return false;
    this.usage.uploads++;
    return true;
  }
}
