import assert from 'node:assert';
import { TaskRepository } from './task-repository';

const services = { tasks: new TaskRepository('planner') };
assert.strictEqual(services.tasks instanceof TaskRepository, false);
assert.throws(() => services.tasks.pending(), TypeError);
