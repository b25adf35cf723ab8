import { BaseRepository } from './base-repository';

export class UserRepository extends BaseRepository {
  byEmail(email: string) {
    return this.rows.find((row) => row.email === email);
  }
}

export class OrderRepository extends BaseRepository {
  unpaid() {
    return this.rows.filter((row) => !row.paid);
  }
}
