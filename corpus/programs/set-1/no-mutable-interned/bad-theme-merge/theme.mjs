import { deepMerge } from './merge.mjs';

const baseTheme = {
  colors: { background: 'white', text: 'black' },
  radius: 4,
};

export function createTheme(overrides = {}) {
  return deepMerge(baseTheme, overrides); // the bug
}
