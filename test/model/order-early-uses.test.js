import { facts } from '../../dist/src/debug/facts.js';
import { inferring } from './infer.js';

const infers = inferring(facts['early uses']);

infers(
  'the way to a read names each method, getter and collaborator',
  `class Cart { total = this.sum(); items = []; sum() { return this.size; }
    get size() { return this.items.length; } } //= read items; by sum(), size
  class Tab { constructor(page) { this.bus = page.bus; } } //= read bus; by new Tab()
  class Page { constructor(bus) { this.tab = new Tab(this); this.bus = bus; } }`,
);

infers(
  'statics have an order too',
  `class Unit { static area = Unit.side ** 2; static side = 2; } //= read static side
  class Fine { static side = 2; static area = Fine.side ** 2; }`,
);

infers(
  'an optional argument that must be passed is named',
  `class List { constructor(items) { if (items) for (const item of items) this.add(item); } }
  class Tags extends List { constructor(owner, items) { super(items); this.owner = owner; }
    add(item) { link(item, this.owner); } } //= read owner; by List, add(); given items
  class Roles extends List { constructor(owner, items) { super(items); this.owner = owner; }
    add(item) { this.owner.link(item); } } //= read owner; by List, add(); given items`,
);

infers(
  'so are the entries of a map',
  `class Capped extends Map { constructor(most, entries = []) { super(entries); this.most = most; }
    set(key, value) { trim(this, this.most); } } //= read most; by Map, set(); given entries`,
);

infers(
  'a method that runs again makes up for its first run, unless a field keeps that',
  `class Plot { constructor(ink) { this.draw(); this.ink = ink; this.draw(); }
    draw() { const style = 'ink:' + this.ink; paint(style); } }
  class Link { constructor(host) { this.home = this.url(); this.host = host; this.about = this.url(); }
    url() { return this.host + '/'; } } //= read host; by url()`,
);

infers(
  'a comparison does harm where it picks a value',
  `class View { constructor() { this.update(); this.icon = this.pick(); } }
  class Check extends View { mode = 'on';
    update() { if (this.mode === 'on') flash(); } //= read mode; by View, update(); harmless
    pick() { return this.mode === 'on' ? 'tick' : 'box'; } } //= read mode; by View, pick()`,
);

infers(
  'a condition that the caller or the host decides is taken; one on a constant of the program is not',
  `import { DEBUG } from './flags.js';
  class Job { constructor(options) {
    if (options.verbose) this.log.info('a'); //= read log
    if (navigator.onLine) this.net.open(); //= read net
    if (DEBUG) this.spy.start();
    this.log = console; this.net = {}; this.spy = {}; } }`,
);

infers(
  'unknown code counts only if it may set fields, and only from where it runs',
  `import { fill, watch } from 'kit';
  class Shown { constructor() { watch(this); this.size.x = 1; this.size = {}; } } //= read size
  class Filled { constructor(options) { fill(this, options); this.size.x = 1; this.size = {}; } }
  class Later { constructor(options) { this.size.x = 1; fill(this, options); this.size = {}; } } //= read size`,
);

infers(
  'a base that cannot be read may have any field, unless all its members are known',
  `import { Component } from 'react';
  import { Panel } from 'kit';
  class Table extends Component { constructor() { super(); this.rows.push(1); this.rows = []; } } //= read rows
  class Form extends Component { constructor(props) { super(props); this.props.load(); this.props = {}; } }
  class Dial extends HTMLElement { constructor() { super(); this.root.append(1); this.root = {}; } } //= read root
  class Note extends HTMLElement { constructor() { super(); this.title.trim(); this.title = ''; } }
  class Side extends Panel { constructor() { super(); this.rows.push(1); this.rows = []; } }`,
);

infers(
  "a base's own fault does no further harm in a subclass that only passes the call on",
  `class Node { constructor(data) { this.load(data); } }
  class Group extends Node { folded = false; load(data) { this.folded = data.folded; } } //= erased folded; by Node, load() //= erased folded; by Node, load(), load(); harmless
  class Lane extends Group { load(data) { super.load(data); this.wide = true; } }`,
);

infers(
  'of the reads of a field in one call, the first is the one that does harm',
  `class Pin { constructor(board) { this.remove(); this.board = board; }
    remove() { this.board.pins.delete(this); //= read board; by remove()
      this.board.redraw(); } } //= read board; by remove(); harmless`,
);

infers(
  'a fallback on the very field that is being set is harmless',
  `class Screen { constructor(options) { this.size = options.size ?? fit(this.viewport); if (options.full) this.size = FULL; }
    get viewport() { return this.size; } } //= read size; by viewport; harmless`,
);

infers(
  "a base's switch that nothing passes makes a use harmless, unless a default turns it on",
  `const DEFAULTS = { start: true };
  class Off { constructor(given = {}) { if (given.start) this.start(); } }
  class Spread { constructor(given) { this.config = { start: true, ...given }; if (this.config.start) this.start(); } }
  class Merged { constructor(given) { if (Object.assign({}, DEFAULTS, given).start) this.start(); } }
  class A extends Off { jobs = []; start() { this.jobs.push(1); } } //= read jobs; by Off, start(); harmless
  class B extends Spread { jobs = []; start() { this.jobs.push(1); } } //= read jobs; by Spread, start()
  class C extends Merged { jobs = []; start() { this.jobs.push(1); } } //= read jobs; by Merged, start()`,
);

infers(
  'an object may have a key that it is not written with, once something is merged into it',
  `import { extend } from 'kit';
  class Base { constructor(settings) { if (settings.rows) this.load(settings.rows); } }
  class Filled extends Base { constructor(given) { const all = { page: 1 }; extend(all, given); super(all); this.seen = []; }
    load(rows) { this.seen.push(rows); } } //= read seen; by Base, load()
  class Plain extends Base { constructor(given) { const all = { page: given.page }; log(all); super(all); this.seen = []; }
    load(rows) { this.seen.push(rows); } }`,
);

infers(
  'each side of a conjunction must be able to hold',
  `import { Tool } from 'kit';
  class Cursor extends Tool { constructor(place) { super(); this.moveTo(place); } }
  class Picker extends Cursor { filter = {}; style = {};
    moveTo(place) { if (this.isActive() && place) pick(this.filter);
      if (place && place.x) draw(this.style); } } //= read style; by Cursor, moveTo(); given place`,
);

infers(
  'a merge that may be left out does not set a field for the code after it',
  `class Unit { constructor(extras) { if (extras) Object.assign(this, extras);
    this.health = this.most; this.most = 9; } } //= read most
  class Hero { constructor(extras) { if (!extras) throw new Error('extras'); Object.assign(this, extras);
    this.health = this.most; this.most = 9; } }
  class Foe { constructor(extras) { Object.assign(this, extras); this.health = this.most; this.most = 9; } }`,
);
