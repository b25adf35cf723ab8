import assert from 'node:assert';
import { EventEmitter } from 'node:events';

const device = new EventEmitter();

class Gamepad {
  private static _instance: Gamepad;
  private initialized = false;
  readonly presses: string[] = [];

  static get instance(): Gamepad {
    if (!this._instance) this._instance = new Gamepad();
    this._instance.initialize();
    return this._instance;
  }

  private initialize(): void {
    if (this.initialized) return;
    this.initialized = true;
    device.on('button', (button: string) => this.presses.push(button));
  }
}

const pad = Gamepad.instance;
assert.strictEqual(Gamepad.instance, pad);
device.emit('button', 'A');
assert.deepStrictEqual(pad.presses, ['A']);
