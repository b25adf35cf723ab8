import TodoStore from './store.mjs';

export function useTodos() {
  const store = TodoStore.getInstance();
  store.init(); // the bug
  return store;
}
