import assert from 'node:assert';

const SUITS = ['clubs', 'diamonds', 'hearts', 'spades'];
const RANKS = ['A', '2', '3', '4', '5', '6', '7', '8', '9', '10', 'J', 'Q', 'K'];

class Deck {
  constructor() {
    this.cards = [];
    for (const suit of SUITS) {
      for (const rank of RANKS) {
        this.cards.push({ suit, rank });
      }
    }
    return this.cards; // the bug
  }

  deal(count) {
    return this.cards.splice(0, count);
  }
}

const deck = new Deck();
assert.strictEqual(deck.length, 52);
assert.throws(() => deck.deal(5), TypeError);
