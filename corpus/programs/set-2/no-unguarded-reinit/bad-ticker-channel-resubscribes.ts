import assert from 'node:assert';
import { EventEmitter } from 'node:events';

class Ticker {
  volume = 0;

  constructor(private symbol: string, private feed: EventEmitter) {}

  subscribe() {
    this.feed.on(`trade:${this.symbol}`, (size: number) => {
      this.volume += size;
    });
  }
}

class MarketClient {
  private tickers: Record<string, Ticker> = {};

  constructor(private feed: EventEmitter) {}

  ticker(symbol: string): Ticker {
    if (!(symbol in this.tickers)) {
      this.tickers[symbol] = new Ticker(symbol, this.feed);
    }
    this.tickers[symbol].subscribe(); // the bug
    return this.tickers[symbol];
  }
}

const feed = new EventEmitter();
const market = new MarketClient(feed);
const chart = market.ticker('GOLD');
market.ticker('GOLD');
feed.emit('trade:GOLD', 10);
assert.strictEqual(chart.volume, 20);
