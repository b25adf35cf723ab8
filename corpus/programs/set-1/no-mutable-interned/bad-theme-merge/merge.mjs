export function deepMerge(target, source) {
  for (const [key, value] of Object.entries(source)) {
    if (value && typeof value === 'object' && Object.hasOwn(target, key)) {
      deepMerge(target[key], value);
    } else {
      target[key] = value; // the bug
    }
  }
  return target;
}
