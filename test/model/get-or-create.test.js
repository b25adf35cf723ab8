import { facts } from '../../dist/src/debug/facts.js';
import { inferring } from './infer.js';

const infers = inferring(facts['get-or-create']);

infers(
  'all spellings are one idiom',
  `let a, b, c;
  function byOperator() { return (a ??= new Pool()); } //= a keeps new Pool
  function byBranch() { if (!b) b = new Pool(); return b; } //= b keeps new Pool
  function byLeaving() { const known = c; if (known != null) return known; return (c = new Pool()); } //= c keeps new Pool`,
);

infers(
  'an entry is picked by its key',
  `const pools = new Map();
  function poolFor(host, size) {
    if (!pools.has(host)) pools.set(host, new Pool(host, size)); //= pools keeps new Pool; by host
    return pools.get(host);
  }`,
);

infers(
  'a constructor can keep itself',
  `class Clock {
    static one;
    constructor() {
      if (Clock.one) return Clock.one;
      Clock.one = this; //= Clock.one keeps this
    }
  }`,
);

infers(
  'a store may come after a wait',
  `let link;
  async function getLink() {
    if (!link) link = await dial(); //= link keeps dial(); after a wait
    return link;
  }`,
);

infers(
  'a variable of the call, or one that each call replaces, is no slot',
  `let latest;
  function local() { let pool; if (!pool) pool = new Pool(); return pool; }
  function replace() { if (latest) latest.close(); latest = new Pool(); return latest; }`,
);

infers(
  'a hit may refill the slot, under conditions',
  `let a, b, c, until;
  function expiring() { if (!a || Date.now() > until) a = new Pool(); return a; } //= a keeps new Pool; refilled if expired
  function forced(again) { if (again) b = undefined; return (b ??= new Pool()); } //= b keeps new Pool; refilled if forced
  function checked() { if (!c || c.closed) c = new Pool(); return c; } //= c keeps new Pool; refilled if checked`,
);

infers(
  'a deadline may stand in for the test of the slot',
  `let rates, until = 0;
  function getRates() {
    if (Date.now() > until) { until = Date.now() + 1000; rates = new Table(); } //= rates keeps new Table; refilled if expired
    return rates;
  }`,
);

infers(
  'a slot may hang on an argument',
  `async function lineTo(peer) {
    if (!peer.line) peer.line = await dial(); //= peer.line keeps dial(); after a wait
    return peer.line;
  }`,
);
