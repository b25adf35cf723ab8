import { defaultFilters } from './defaults.mjs';

export class FilterStore {
  #listeners = [];

  constructor() {
    Object.assign(this, defaultFilters());
  }

  subscribe(listener) {
    this.#listeners.push(listener);
  }

  dispatch(action) {
    let state = this;
    switch (action.type) {
      case 'search':
        state.search = action.text;
        state.page = 1;
        break;
      case 'reset':
        state = defaultFilters(); // the bug
        break;
    }
    this.#listeners.forEach((listener) => listener(this));
  }
}
