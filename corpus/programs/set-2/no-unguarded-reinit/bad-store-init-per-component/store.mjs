let instance;

export default class TodoStore {
  static getInstance() {
    if (!instance) instance = new TodoStore();
    return instance;
  }

  init() {
    this.todos = [];
    this.filter = 'all';
  }

  add(title) {
    this.todos.push({ title, done: false });
  }
}
