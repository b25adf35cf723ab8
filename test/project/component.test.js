import { expect, test } from 'vitest';
import { componentScript } from '../../dist/src/project/component.js';
import { parse } from '../../dist/src/project/parse.js';

/** The statements that are parsed, each cut from the whole file by its position in the tree. */
function statements(name, text) {
  const { tree } = parse(name, text);
  return tree.statements.map((statement) => text.slice(statement.getStart(tree), statement.end));
}

test.each([
  ['a.vue', '<template><p>é😀</p></template>\r\n<script>yes</script><style>a{}</style>'],
  ['a.vue', '<script setup lang="ts" generic="T extends Map<K, V>">yes</script>'],
  ['a.vue', '<!-- <script>no</script> --><script>yes</script>'],
  ['a.vue', '<template><template v-if="a > b"><br></template><script>no</script></template><script>yes</script>'],
  ['a.vue', '<template><li>{{ a<b ? "<!--" : "" }}<X a=b/></template><script>yes</script>'],
  ['a.vue', '<template><p v-pre>{{</p></template><script>yes</script>'],
  ['a.vue', '<template lang="pug">p <!--</template><docs><script>no</script></docs><script>yes</script>'],
  ['a.vue', '<script lang="coffee">no -></script><script src="./a.js" /><script type="module">yes</script>'],
  ['a.svelte', '<svelte:head><script>no</script></svelte:head><script>yes</script>'],
  ['a.svelte', '<script type="application/ld+json">{"no":1}</script><script type="text/typescript">yes</script>'],
  ['a.svelte', '{#if a<b}<p on:click={() => a > b}>it\'s {@html "<script>no</script>"}</p>{/if}<script>yes</script>'],
  ['a.svelte', '<p class="{a ? "b" : "c"}"></p><script generics="T extends { a: 1 }" lang=ts>yes</script>'],
])('%s: %s', (name, text) => {
  expect(statements(name, text)).toEqual(['yes']);
});

test('two blocks stay apart', () => {
  const { tree } = parse('a.vue', '<script>one</script>\n<script setup>[two]</script>');
  expect(tree.statements).toHaveLength(2);
});

test('lines are kept', () => {
  expect(componentScript('a.vue', '<i></i>\r\n\n<script>\nx</script>').code).toBe('       \r\n\n        \nx');
});

test.each([
  ['lang="ts"', 'const a = <number>b;'],
  ["lang='tsx'", 'const a: unknown = <b />;'],
  ['lang="jsx"', 'const a = <b />;'],
])('%s chooses the syntax', (attribute, code) => {
  expect(statements('a.vue', `<script ${attribute}>${code}</script>`)).toEqual([code]);
});

test('a file with no script is empty', () => {
  expect(statements('a.svelte', '<h1>{title}</h1>')).toEqual([]);
});
