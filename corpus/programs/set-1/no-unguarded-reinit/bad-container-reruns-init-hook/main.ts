import assert from 'node:assert';
import { Container } from './container';
import { TodoService } from './todo.service';

const container = new Container();
container.resolve(TodoService).create('water the plants');
assert.deepStrictEqual(container.resolve(TodoService).list(), []);
