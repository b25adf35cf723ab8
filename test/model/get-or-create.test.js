import { facts } from '../../scripts/trace/facts.js';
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
