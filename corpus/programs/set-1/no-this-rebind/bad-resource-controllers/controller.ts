export interface Repository {
  all(): string[];
}

let that: ListController;

export class ListController {
  constructor(readonly repository: Repository) {
    that = this; // the bug
  }

  index(limit: number): string[] {
    return that.repository.all().slice(0, limit);
  }
}
