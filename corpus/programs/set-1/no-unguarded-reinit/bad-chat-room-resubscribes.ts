import assert from 'node:assert';
import { EventEmitter } from 'node:events';

const socket = new EventEmitter();

class Room {
  private static rooms = new Map<string, Room>();
  readonly history: string[] = [];

  private constructor(readonly id: string) {}

  static open(id: string): Room {
    if (!Room.rooms.has(id)) {
      Room.rooms.set(id, new Room(id));
    }
    const room = Room.rooms.get(id)!;
    room.bindEvents(); // the bug
    return room;
  }

  private bindEvents() {
    socket.on(`message:${this.id}`, (text: string) => {
      this.history.push(text);
    });
  }
}

Room.open('general');
Room.open('random');
const general = Room.open('general');
socket.emit('message:general', 'hello');
assert.deepStrictEqual(general.history, ['hello', 'hello']);
