import assert from 'node:assert';
import { EventEmitter } from 'node:events';

const canvas = new EventEmitter();

class InputManager {
  private static _instance: InputManager;
  private initialized = false;
  readonly queue: string[] = [];

  static get instance(): InputManager {
    if (!this._instance) this._instance = new InputManager();
    this._instance.initialize(); // the bug
    return this._instance;
  }

  private initialize(): void {
    if (this.initialized) return; // the bug
    canvas.on('keydown', (key: string) => this.queue.push(key));
  }

  drain(): string[] {
    return this.queue.splice(0);
  }
}

InputManager.instance.drain();
InputManager.instance.drain();
canvas.emit('keydown', 'Space');
assert.deepStrictEqual(InputManager.instance.drain(), ['Space', 'Space']);
