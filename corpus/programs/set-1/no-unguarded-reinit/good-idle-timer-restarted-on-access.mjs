import assert from 'node:assert';
import { mock } from 'node:test';

mock.timers.enable({ apis: ['setTimeout'] });
const conversations = new Map();

class Conversation {
  constructor(chatId) {
    this.chatId = chatId;
    this.answers = [];
  }

  startIdleTimer() {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => conversations.delete(this.chatId), 1000);
  }
}

function getConversation(chatId) {
  if (!conversations.has(chatId)) conversations.set(chatId, new Conversation(chatId));
  const conversation = conversations.get(chatId);
  conversation.startIdleTimer();
  return conversation;
}

getConversation(1).answers.push('large');
mock.timers.tick(800);
getConversation(1).answers.push('mushroom');
mock.timers.tick(800);
assert.deepStrictEqual(conversations.get(1).answers, ['large', 'mushroom']);
mock.timers.tick(200);
assert.strictEqual(conversations.size, 0);
