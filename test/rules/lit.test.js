import { join } from 'node:path';
import { JSDOM } from 'jsdom';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { fixturesRoot } from './support/cases.js';
import { lintSource, ruleOf } from './support/lint.js';
import { scratchFolder } from './support/scratch-folder.js';

const { window } = new JSDOM();
for (const name of ['document', 'Document', 'HTMLElement', 'customElements', 'ShadowRoot', 'CSSStyleSheet']) {
  globalThis[name] = window[name];
}
const lit = { ...(await import('lit')), ...(await import('lit/decorators.js')) };

const header = "import { html, LitElement } from 'lit';\nimport { property, state } from 'lit/decorators.js';";
const sourceOf = (base, members) => `${header}
class Base extends LitElement { ${base} }
export class Counter extends Base { ${members} render() { return html\`\${this.count}\`; } }`;

let elements = 0;

/** Whether the real Lit renders the element again after `count` has changed. */
async function rendersAgain(source, useDefineForClassFields) {
  const compilerOptions = {
    target: 'ES2022',
    module: 'CommonJS',
    experimentalDecorators: true,
    useDefineForClassFields,
  };
  const exports = {};
  new Function('exports', 'require', ts.transpileModule(source, { compilerOptions }).outputText)(exports, () => lit);
  window.customElements.define(`counter-${++elements}`, exports.Counter);
  const element = window.document.body.appendChild(new exports.Counter());
  // Lit's development build rejects the first update of an element whose accessor is hidden.
  await element.updateComplete.catch(() => {});
  element.count = 7;
  await element.updateComplete.catch(() => {});
  return element.shadowRoot.textContent === '7';
}

const { write } = scratchFolder();
const projectWith = (useDefineForClassFields) => {
  const config = JSON.stringify({ compilerOptions: { target: 'ES2022', useDefineForClassFields } });
  return join(write(`${useDefineForClassFields}/tsconfig.json`, config), '../counter.ts');
};

const listed = 'static properties = { count: { type: Number } };';
const shapes = [
  ['a listed property with a field', '', `${listed} count = 0;`, true],
  ['a listed property with a bare field', '', `${listed} count!: number;`, true],
  ['a property that a getter lists', '', 'static get properties() { return { count: {} }; } count = 0;', true],
  ["a field over a base's listed property", listed, 'count = 0;', true],
  ['a decorated field', '', '@property() count = 0;', true],
  ['a field of state', '', '@state() private count = 0;', true],
  ["a field over a base's decorated accessor", '@property() accessor count = 0;', 'count = 1;', true],
  ['a decorated accessor', '', '@property() accessor count = 0;', false],
  ['a decorated type', '', '@property() declare count: number;', false],
  ['a value that the constructor assigns', listed, 'constructor() { super(); this.count = 0; }', false],
  ['a field that is no property', listed, 'step = 1;', false],
];

describe.each([
  ['with Lit installed', join(fixturesRoot, 'counter.ts'), true],
  ['without Lit', projectWith(true), true],
  ['under assign semantics', projectWith(false), false],
])('%s', (_, file, defines) => {
  test.each(shapes)('%s is reported if it stops the rendering', async (_name, base, members, hides) => {
    const source = sourceOf(base, members);
    expect(await rendersAgain(source, defines)).toBe(!(hides && defines));
    expect((await lintSource(source, file)).map(ruleOf)).toEqual(hides && defines ? ['no-field-clobber'] : []);
  });
});

test.each([
  ['counter.mjs', `${listed} count = 0;`],
  ['counter.ts', `${listed} count: number = 0; constructor() { super(); }`],
])('the edit in %s brings the rendering back', async (name, members) => {
  const source = sourceOf('', members);
  const [{ suggestions }] = await lintSource(source, join(fixturesRoot, name));
  const { range, text } = suggestions[0].fix;
  const edited = source.slice(0, range[0]) + text + source.slice(range[1]);
  expect(await rendersAgain(edited, true)).toBe(true);
  expect(await lintSource(edited, join(fixturesRoot, name))).toEqual([]);
});
