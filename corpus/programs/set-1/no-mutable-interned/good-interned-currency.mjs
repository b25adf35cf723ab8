import assert from 'node:assert';

const known = new Map();

class Currency {
  constructor(code) {
    this.code = code;
    this.digits = code === 'JPY' ? 0 : 2;
    Object.freeze(this);
  }

  static of(code) {
    if (!known.has(code)) known.set(code, new Currency(code));
    return known.get(code);
  }
}

function openWallet(code) {
  return { currency: Currency.of(code), balance: 0 };
}

function convert(wallet, code, rate) {
  wallet.currency = Currency.of(code);
  wallet.balance = Number((wallet.balance * rate).toFixed(wallet.currency.digits));
}

const travel = openWallet('EUR');
const savings = openWallet('EUR');
travel.balance += 10;
convert(travel, 'JPY', 160.24);
assert.strictEqual(travel.balance, 1602);
assert.strictEqual(savings.currency.code, 'EUR');
