import { EventEmitter } from 'node:events';

export const transport = new EventEmitter();
