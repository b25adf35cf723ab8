import assert from 'node:assert';
import { EventEmitter } from 'node:events';

const keyboard = new EventEmitter();

class ModalService {
  private static instance: ModalService;
  readonly stack: string[] = [];

  static getInstance(): ModalService {
    if (!ModalService.instance) {
      ModalService.instance = new ModalService();
    }
    return ModalService.instance;
  }

  init(): void {
    keyboard.on('escape', () => this.stack.pop());
  }

  open(id: string): void {
    this.stack.push(id);
  }
}

function showDialog(id: string) {
  const modals = ModalService.getInstance();
  modals.init(); // the bug
  modals.open(id);
}

showDialog('edit-profile');
showDialog('confirm-discard');
keyboard.emit('escape');
assert.deepStrictEqual(ModalService.getInstance().stack, []);
