const manifest = { hero: { width: 128, height: 32 } };

export async function loadImage(name) {
  if (!manifest[name]) throw new Error(`Unknown image: ${name}`);
  return { name, ...manifest[name] };
}
