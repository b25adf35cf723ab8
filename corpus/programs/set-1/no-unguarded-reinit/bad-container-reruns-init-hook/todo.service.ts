import type { Service } from './container';

export class TodoService implements Service {
  private todos!: string[];

  onInit() {
    this.todos = [];
  }

  create(title: string) {
    this.todos.push(title);
  }

  list() {
    return [...this.todos];
  }
}
