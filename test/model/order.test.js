import { facts } from '../../dist/src/debug/facts.js';
import { inferring } from './infer.js';

const infers = inferring(facts['order of fields']);

infers(
  "fields are set in their order, before the constructor's body",
  `class Cart { constructor() { this.total = 0; } items = []; #owner; } //= items, #owner, total`,
);

infers(
  "a base's constructor, and what it calls, runs before the subclass's fields",
  `class Base { constructor() { this.id = 1; this.setUp(); } setUp() {} } //= id
  class Heir extends Base { size = 2; setUp() { this.early = true; } } //= id, early, size`,
);

infers(
  'under define semantics, parameter properties come after the fields',
  `class Job { constructor(private name: string) {} tries = 0; } //= tries, name`,
  'ts',
);

infers(
  'what is set after a wait is no part of the construction',
  `class Store { constructor() { this.open(); } async open() { this.busy = true; this.db = await dial(); } } //= busy`,
);
