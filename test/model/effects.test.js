import { facts } from '../../dist/src/debug/facts.js';
import { inferring } from './infer.js';

const infersHarm = inferring(facts['a second run']);
const infersFaults = inferring(facts['kept promise']);

infersHarm(
  "a set-up's effects say whether it may run twice",
  `let a, b, c, d, e;
  export async function one() { if (!a) a = await driver.connect(); return a; } //= opens
  export async function two() { if (b) return; await load(); bus.on('x', react); b = true; } //= registers
  export async function three() { if (c) return; await fetch('/seed', { method: 'POST' }); c = true; } //= changesWorld
  export async function four() { if (!d) d = { id: crypto.randomUUID(), rows: await load() }; return d; } //= drawsRandom
  export async function five() { if (e) return; await mkdir(folder); e = true; } //= no harm`,
);

infersHarm(
  'effects are found through helpers, but not in their own lazy set-up',
  `let a, b, line;
  async function openOwn() { return { line: await driver.connect() }; }
  async function askShared() { if (!line) line = driver.connect(); await pause(); return {}; }
  export async function one() { if (!a) a = await openOwn(); return a; } //= opens
  export async function two() { if (!b) b = await askShared(); return b; } //= no harm`,
);

infersHarm(
  'what becomes of the value counts too',
  `let a, b, c;
  export async function one() { if (!a) a = await load(); return a; } //= released
  export async function two() { if (!b) b = await load(); return b; } //= changed
  export async function three() { if (!c) c = await load(); return c; } //= no harm
  export const stop = () => a.close();
  export async function note(text) { (await two()).notes.push(text); }
  export const count = async () => (await three()).length;`,
);

infersHarm(
  'a routine with one caller cannot meet itself',
  `let a;
  async function prepare() { if (!a) a = await driver.connect(); } //= no harm
  await prepare();`,
);

infersFaults(
  'a promise rejects for a passing reason, a lasting one, or one that is unknown',
  `let a, b, c;
  export const one = () => (a ??= fetch('/a')); //= passing at \`fetch()\`
  export const two = () => (b ??= WebAssembly.compile(bytes).then((module) => module)); //= lasting at \`compile()\`
  export const three = () => (c ??= work().then((result) => result)); //= unknown at \`work()\``,
);

infersFaults(
  'code is loaded from disk on Node',
  `let a;
  export const one = () => (a ??= import('./a.js')); //= lasting at \`import()\``,
);

infersFaults(
  'and over the network in a page',
  `let a;
  export const one = () => (a ??= import('./a.js')); //= passing at \`import()\`
  document.title = 'a';`,
);

infersFaults(
  'a catch ends a fault, unless it passes it on',
  `let a, b;
  async function quiet() { try { return await fetch('/a'); } catch { return undefined; } }
  export const one = () => (a ??= quiet()); //= cannot reject
  export const two = () => (b ??= fetch('/b').catch((error) => { throw error; })); //= passing at \`fetch()\``,
);
