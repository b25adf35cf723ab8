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
  return sourceExtensions.includes(path.slice(path.lastIndexOf('.')).toLowerCase());
}

/** What compilers write, and libraries are shipped as. */
export function isPlainJavaScript(path: string): boolean {
  return /\.[cm]?js$/i.test(path);
}

/** `a.d.ts`, `a.d.mts`, `a.d.cts`, and `a.d.css.ts`, which declares `a.css`. */
export function isDeclarationFile(path: string): boolean {
  return /\.d\.(?:[cm]?ts|[^./\\]+\.ts)$/i.test(path);
}
