import { JSDOM } from 'jsdom';
import { expect, test } from 'vitest';
import { elementMembers } from '../../dist/src/model/platform/library-bases.js';
import { facts } from '../../dist/src/debug/facts.js';
import { inferring } from './infer.js';

const infers = inferring(facts.clobbers);

infers(
  'a bare field erases a value, may erase a copied one, and hides a member',
  `class Base { constructor(values) { Object.assign(this, values); this.id = 1; } get size() { return 1; } }
  class Heir extends Base {
    id; //= erases id of Base
    colour; //= mayErase colour of Base
    size; //= hides size of Base
    #own;
  }`,
);

infers(
  'a field with an initialiser matters where it keeps a setter from its work, or overwrites what a caller passes',
  `class Base { constructor(values) { Object.assign(this, values); } set label(text) { draw(text); } set tag(tag) { this.t = tag; } }
  class Heir extends Base {
    label = ''; //= bypasses label of Base
    tag = '';
    size = 1; //= overwrites size of Base
    count = 0;
  }
  new Heir({ size: 2 });`,
);

infers(
  "Lit's decorators count once they are compiled",
  `import { LitElement } from 'lit';
  import { state as reactive } from 'lit/decorators.js';
  import { logged } from 'kit';
  let Tabs = class Tabs extends LitElement {
    index = 0; //= hidesLit index of LitElement
    count = 0;
  };
  __decorate([reactive()], Tabs.prototype, 'index', void 0);
  __decorate([logged()], Tabs.prototype, 'count', void 0);`,
);

test('the table of what an element has lacks nothing that a real one has', () => {
  const names = [];
  for (const name in new JSDOM().window.document.createElement('x-y')) names.push(name);
  expect(names.length).toBeGreaterThan(200);
  expect(names.filter((name) => !elementMembers.has(name))).toEqual([]);
});
