import assert from 'node:assert';

class Message {
  constructor(text, parent = null) {
    this.text = text;
    this.parent = parent;
    this.replies = [];
  }

  // Threads are one level deep: a reply to a reply joins the same thread.
  reply(text, api) {
    let that = this;
    if (that.parent) that = that.parent;
    return api.post(text).then(function () {
      const message = new Message(text, that);
      that.replies.push(message);
      return message;
    });
  }
}

const api = { post: async () => ({ ok: true }) };
const question = new Message('Lunch?');
const answer = await question.reply('Yes', api);
await answer.reply('At noon', api);
assert.deepStrictEqual(question.replies.map((m) => m.text), ['Yes', 'At noon']);
assert.deepStrictEqual(answer.replies, []);
