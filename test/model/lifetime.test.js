import { describe } from 'vitest';
import { facts } from '../../dist/src/debug/facts.js';
import { inferring } from './infer.js';

describe('what runs once', () => {
  const infer = inferring(facts['called once']);

  infer(
    'one call from code that runs once, however it is spelled',
    `function start() { load(); } //= once
    function load() {} //= once
    (function () { //= once
      start();
    }).call(this);
    define(function () {}); //= once`,
  );

  infer(
    'not in a loop, in a function that others call, or where it is also passed on',
    `for (const each of all) (() => {})();
    export function make() { (function () {})(); }
    function tick() {}
    tick();
    setInterval(tick);`,
  );

  infer(
    'a private method that the constructor calls runs once for its instance',
    `export class Link {
      constructor() { this.#open(); }
      #open() {} //= once
    }`,
  );
});

describe('what is a pool', () => {
  const infer = inferring(facts.pool);

  infer(
    'a list that is searched for any free entry',
    `const all = [];
    export function take() {
      let worker = all.find((each) => each.isIdle);
      if (!worker) all.push((worker = new Worker())); //= pool
      return worker;
    }`,
  );

  infer(
    'not a toggle, which empties its slot and hands nothing out',
    `let popup;
    export async function toggle() {
      if (popup) { popup.close(); popup = undefined; return; }
      popup = await open();
    }`,
  );
});
