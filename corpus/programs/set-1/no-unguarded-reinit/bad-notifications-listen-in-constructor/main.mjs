import assert from 'node:assert';
import NotificationService from './notification-service.mjs';
import { transport } from './transport.mjs';

const header = { notifications: new NotificationService() };
const sidebar = { notifications: new NotificationService() };

transport.emit('notification', { title: 'Build finished' });
assert.strictEqual(header.notifications, sidebar.notifications);
assert.strictEqual(header.notifications.unread, 2);
