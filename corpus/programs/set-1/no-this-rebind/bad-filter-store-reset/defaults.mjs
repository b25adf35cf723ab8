export function defaultFilters() {
  return { search: '', category: 'all', page: 1 };
}
