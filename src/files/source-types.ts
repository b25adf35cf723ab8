export const sourceExtensions = [
  '.js',
  '.jsx',
  '.mjs',
  '.cjs',
  '.ts',
  '.tsx',
  '.mts',
  '.cts',
  '.vue',
  '.svelte',
  '.astro',
];

export function hasSourceExtension(path: string): boolean {
  return sourceExtensions.includes(path.slice(path.lastIndexOf('.')));
}

/** `a.d.ts`, `a.d.mts`, `a.d.cts`, and `a.d.css.ts`, which declares `a.css`. */
export function isDeclarationFile(path: string): boolean {
  return /\.d\.(?:[cm]?ts|[^./\\]+\.ts)$/.test(path);
}
