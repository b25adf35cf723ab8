import assert from 'node:assert';

const SUITS = ['clubs', 'diamonds', 'hearts', 'spades'];

class Deck {
  constructor() {
    this.cards = [];
    for (const suit of SUITS) {
      for (let rank = 1; rank <= 13; rank++) this.cards.push({ suit, rank });
    }
    return this.cards; // the bug
  }

  deal(count) {
    return this.cards.splice(0, count);
  }
}

const deck = new Deck();
assert.ok(Array.isArray(deck));
assert.throws(() => deck.deal(5), TypeError);
