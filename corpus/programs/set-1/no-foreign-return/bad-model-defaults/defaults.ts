export function withTimestamps<T extends object>(attributes: T) {
  const now = new Date();
  return { createdAt: now, updatedAt: now, ...attributes };
}
