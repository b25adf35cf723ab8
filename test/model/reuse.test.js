import { describe } from 'vitest';
import { facts } from '../../dist/src/debug/facts.js';
import { inferring } from './infer.js';

describe('what a key leaves out', () => {
  const test = inferring(facts['left out of the key']);

  test(
    'a setting beside a setting does harm, and one beside an id only seeds',
    `const fonts = {}, feeds = {};
    export const font = (family, size) => (fonts[family] ??= new Font(family, size + 1)); //= size; harm: part
    export const feed = (roomId, size) => (feeds[roomId] ??= new Feed(roomId, size + 1)); //= size; harm: none`,
  );

  test(
    'an entry that expires still ignores the argument',
    `const entries = new Map();
    export async function commitsOf(repository: string, branch: string) {
      const entry = entries.get(repository);
      if (entry && entry.until > Date.now()) return entry.value;
      const value = await api.commits(repository, branch);
      entries.set(repository, { value, until: Date.now() + 1000 }); //= branch; harm: part
      return value;
    }`,
    'ts',
  );

  test(
    'a forced refill heeds the other options only on that call',
    `let settings;
    export async function settingsFor(options) {
      if (settings && !options.force) return settings;
      settings = await load(options.dir); //= options; harm: loaded
      return settings;
    }`,
  );

  test(
    'an argument that decides on a refill is heeded',
    `let target, lastSize;
    export function targetOf(size) {
      if (!target || lastSize !== size) target = new Target(size * 2);
      lastSize = size;
      return target;
    }`,
  );

  test(
    'callers are meant to join work that is under way',
    `let pending;
    export function save(path: string) {
      return (pending ??= write(path).finally(() => (pending = undefined))); //= path; harm: none
    }`,
    'ts',
  );

  test(
    'a field that a helper reads counts, and one that the key has does not',
    `const agents = new Map();
    function agentThrough(proxy) {
      const address = proxy.hostname + ':' + proxy.port;
      return new Agent({ address, auth: proxy.password });
    }
    export function agentFor(proxy) {
      const key = proxy.host + ':' + proxy.port;
      if (!agents.has(key)) agents.set(key, agentThrough(proxy)); //= proxy.password; harm: field
      return agents.get(key);
    }`,
  );

  test(
    "an instance's fields count only in a cache that all instances share",
    `const shared = {};
    export class Client {
      own = {};
      one() {
        return (shared[this.host + ':' + this.port] ??= new Agent(this.host, this.port, this.ca)); //= this.ca; harm: field
      }
      other() {
        return (this.own[this.host + ':' + this.port] ??= new Agent(this.host, this.port, this.ca));
      }
    }`,
  );
});

describe('module scopes', () => {
  const test = inferring(facts['module scope']);

  test(
    'a factory runs once where each branch of a wrapper names it',
    `function definition() { //= runs once
      return class {};
    }
    if (typeof define === 'function') define([], definition);
    else window.Layout = definition();`,
  );

  test(
    'one that is called twice does not, and one that gives no code keeps nothing',
    `function registry() {
      return {};
    }
    function count() {
      return 1;
    }
    const one = registry(), other = registry(), size = count();`,
  );
});
