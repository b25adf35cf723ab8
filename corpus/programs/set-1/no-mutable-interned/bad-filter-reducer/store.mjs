export function createStore(reducer) {
  let state = reducer(undefined, { type: 'init' });
  return {
    getState: () => state,
    dispatch(action) {
      state = reducer(state, action);
    },
  };
}
