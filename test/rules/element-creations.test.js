import { expect, test } from 'vitest';
import { byDefault, lintPaths, ruleOf, thoroughly } from './support/lint.js';
import { scratchFolder } from './support/scratch-folder.js';

const { write } = scratchFolder();
let projects = 0;

const body = "{ constructor() { super(); this.setAttribute('role', 'tab'); } }";
const tab = `export class Tab extends HTMLElement ${body}`;
const defined = `${tab}\ncustomElements.define('x-tab', Tab);`;
const made = "document.createElement('x-tab');";

async function rulesShown(files, settings) {
  const folder = String(projects++);
  write(`${folder}/package.json`, '{}');
  const [element] = Object.entries(files).map(([name, text]) => write(`${folder}/${name}`, text));
  return (await lintPaths([element], settings)).get(element).map(ruleOf);
}

test.each(
  Object.entries({
    '`createElement` in another file': { 'tab.js': defined, 'app.js': made },
    'a constant for the tag': {
      'tab.js': `import { TAG } from './tags.js';\n${tab}\ncustomElements.define(TAG, Tab);`,
      'tags.js': "export const TAG = 'x-tab';",
      'app.js': "import { TAG } from './tags.js';\ndocument.createElement(TAG);",
    },
    'a helper that defines it elsewhere': {
      'tab.js': tab,
      'all.js': "import { Tab as Base } from './tab.js';\nregister('x-tab', Base);",
      'app.js': made,
    },
    'a decorator': { 'tab.ts': `@customElement('x-tab')\n${tab}`, 'app.js': made },
    'a class in the call': { 'tab.js': `customElements.define('x-tab', class extends HTMLElement ${body});\n${made}` },
    'a subclass': {
      'tab.js': tab,
      'pinned.js': `import { Tab } from './tab.js';\nclass Pinned extends Tab {}\ncustomElements.define('x-tab', Pinned);\n${made}`,
    },
    JSX: { 'tab.js': defined, 'app.jsx': 'export const App = () => <x-tab />;' },
    'a Vue template': { 'tab.js': defined, 'App.vue': '<template><x-tab></x-tab></template>' },
    'an Angular template': { 'tab.js': defined, 'app.component.html': '<x-tab></x-tab>' },
  }),
)('an element is reported by default with %s', async (_title, files) => {
  expect(await rulesShown(files, byDefault)).toEqual(['no-early-element-change']);
});

test.each(
  Object.entries({
    'a plain page': { 'tab.js': defined, 'index.html': '<x-tab></x-tab>' },
    '`new`': { 'tab.js': `${defined}\nnew Tab();` },
    'a longer tag': { 'tab.js': defined, 'app.jsx': "document.createElement('x-tab-list');\n<x-tab-list />;" },
    'a query': { 'tab.js': defined, 'app.js': "document.querySelector('x-tab');" },
    'a namesake': { 'tab.js': tab, 'app.js': `class Tab {}\ncustomElements.define('x-tab', Tab);\n${made}` },
  }),
)('it is left to `thorough` with %s', async (_title, files) => {
  expect(await rulesShown(files, byDefault)).toEqual([]);
  expect(await rulesShown(files, thoroughly)).toEqual(['no-early-element-change']);
});
