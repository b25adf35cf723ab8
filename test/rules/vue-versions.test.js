import { expect, test } from 'vitest';
import { lintPaths, ruleOf } from './support/lint.js';
import { scratchFolder } from './support/scratch-folder.js';

const { write } = scratchFolder();

const viewer = 'class Viewer { #page = 1; next() { return ++this.#page; } }';

const programs = {
  'ref.js': `import { ref } from 'vue'; ${viewer} ref(new Viewer()).value.next();`,
  'store.js': `import { defineStore } from 'pinia'; ${viewer}
    defineStore('a', { state: () => ({ viewer: new Viewer() }), actions: { turn() { this.viewer.next(); } } });`,
  'options.vue': `<script>${viewer}
    export default { data: () => ({ viewer: new Viewer() }), methods: { turn() { this.viewer.next(); } } };
    </script>`,
};

test.each([
  ['Vue 3', { vue: '^3.4.0' }, ['ref.js', 'store.js', 'options.vue']],
  ['Vue 2', { vue: '^2.7.0' }, []],
  ['no version', {}, ['ref.js', 'store.js']],
])('the proxies that are reported in a project that asks for %s', async (title, dependencies, reported) => {
  write(`${title}/package.json`, JSON.stringify({ name: 'app', dependencies }));
  for (const [name, text] of Object.entries(programs)) {
    const path = write(`${title}/${name}`, text);
    const rules = (await lintPaths([path])).get(path).map(ruleOf);
    expect(rules, name).toEqual(reported.includes(name) ? ['no-constructor-bypass'] : []);
  }
});
