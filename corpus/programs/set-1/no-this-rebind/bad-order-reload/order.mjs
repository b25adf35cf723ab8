import { findOrder, markPaid } from './repository.mjs';

export class Order {
  constructor(row) {
    Object.assign(this, row);
  }

  async pay() {
    let order = this;
    await markPaid(order.id);
    order = new Order(await findOrder(order.id)); // the bug
    return this.canShip();
  }

  canShip() {
    return this.status === 'paid';
  }
}
