import { withTimestamps } from './defaults';

export abstract class Model {
  [attribute: string]: any;

  constructor(attributes: Record<string, unknown>) {
    return withTimestamps(attributes) as any; // the bug
  }

  touch(): void {
    this.updatedAt = new Date();
  }
}
