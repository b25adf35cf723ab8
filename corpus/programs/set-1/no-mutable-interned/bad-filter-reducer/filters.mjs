export const initialFilters = { query: '', tags: [] };

export function filtersReducer(state = initialFilters, action) { // the bug
  switch (action.type) {
    case 'search':
      return { ...state, query: action.query };
    case 'addTag':
      state.tags.push(action.tag); // the bug
      return { ...state };
    case 'clear':
      return initialFilters;
    default:
      return state;
  }
}
