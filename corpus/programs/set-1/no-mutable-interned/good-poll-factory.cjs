const assert = require('node:assert');

const emptyPoll = () => ({ open: true, votes: {}, voters: new Set() });
const polls = new Map();

function pollFor(channel) {
  if (!polls.has(channel)) polls.set(channel, emptyPoll());
  return polls.get(channel);
}

function vote(channel, userId, choice) {
  const poll = pollFor(channel);
  if (!poll.open || poll.voters.has(userId)) return false;
  poll.voters.add(userId);
  poll.votes[choice] = (poll.votes[choice] || 0) + 1;
  return true;
}

assert.strictEqual(vote('lunch', 7, 'soup'), true);
assert.strictEqual(vote('lunch', 7, 'salad'), false);
assert.strictEqual(vote('games', 7, 'cards'), true);
assert.deepStrictEqual(pollFor('games').votes, { cards: 1 });
