import { transport } from './transport.mjs';

export default class NotificationService {
  constructor() {
    if (!NotificationService.instance) {
      this.unread = 0;
      NotificationService.instance = this;
    }
    NotificationService.instance.listen(); // the bug
    return NotificationService.instance;
  }

  listen() {
    transport.on('notification', () => {
      this.unread += 1;
    });
  }
}
