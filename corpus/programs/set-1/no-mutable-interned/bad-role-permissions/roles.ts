export type Role = 'viewer' | 'editor';

export const ROLE_PERMISSIONS: Record<Role, Set<string>> = {
  viewer: new Set(['read']),
  editor: new Set(['read', 'write']),
};
