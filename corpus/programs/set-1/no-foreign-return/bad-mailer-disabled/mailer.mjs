export class Mailer {
  constructor(options) {
    if (!options.enabled) {
      return { send() {} }; // the bug
    }
    this.sender = options.sender;
    this.outbox = [];
  }

  send(to, subject) {
    this.outbox.push({ from: this.sender, to, subject });
  }

  sendReceipt(order) {
    this.send(order.email, `Receipt for order ${order.id}`);
  }
}
