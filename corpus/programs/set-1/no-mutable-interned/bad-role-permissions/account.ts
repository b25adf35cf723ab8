import { ROLE_PERMISSIONS, type Role } from './roles';

export class Account {
  private permissions: Set<string>;

  constructor(readonly id: number, role: Role) {
    this.permissions = ROLE_PERMISSIONS[role]; // the bug
  }

  grant(permission: string): void {
    this.permissions.add(permission); // the bug
  }

  can(permission: string): boolean {
    return this.permissions.has(permission);
  }
}
