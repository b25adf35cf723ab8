import { parse as parseSvelte } from 'svelte/compiler';
import { describe, expect, test } from 'vitest';
import { componentScript } from '../../dist/src/project/component.js';
import { parse } from '../../dist/src/project/parse.js';
import { project } from '../cli/project.js';
import { bug, cachingBase, subclassOf } from '../cli/samples.js';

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

test.each([
  "{t.replace(/'/g, '')} it's",
  '{t.replace(/[{"/]/g, "")} say "hi',
  "{#if /'/.test(t)}it's{:else if !/}`/.test(t)}a / b{/if}<br/>it's",
  "{a / b} it's {c / d}",
  "{(a) / 2 + '/}'} it's",
  "{`${t ? `}'` : '`'}`} it's",
  "{t/* ' { */} it's",
  "{t// it's {\n} it's",
  '<p title="{t.replace(/"/g, \'>\')}<script>">it\'s</p>',
  "<p onclick={() => /[>']/.test(t)}>it's</p>",
])('a Svelte script is found after %j, as Svelte finds it', (markup) => {
  const text = `${markup}<script>yes</script>`;
  const { start, end } = parseSvelte(text).instance.content;
  expect(statements('a.svelte', text)).toEqual([text.slice(start, end)]);
});

describe('an Astro page', () => {
  function modules(text) {
    const { tree, scripts } = parse('a.astro', text);
    return [tree, ...scripts].map((module) => module.statements.map((it) => text.slice(it.getStart(module), it.end)));
  }

  test.each([
    ['---\nconst a: A = <A>b;\n---\n<p>---</p>', [['const a: A = <A>b;']]],
    ['<!-- c -->\r\n---\r\na\r\n---\r\n', [['a']]],
    ['---\na = `\n---\n`; // ---\n---', [['a = `\n---\n`;']]],
    ['---\na = "<script>no</script>"\n---', [['a = "<script>no</script>"']]],
    ['<h1>No code</h1>', [[]]],
    ['---\na\n---\n<body><script>let b: B</script><script is:inline>c</script></body>', [['a'], ['let b: B'], ['c']]],
    ["{list.map((x) => <p>it's {x}</p>)}{on && <script>a</script>} it's", [[], ['a']]],
    ['{"<script>no</script>"}{/* <script>no</script> */}<!-- <script>no</script> -->', [[]]],
    ['<Code code={`<script>no</script>`} also=`<script>` /><pre is:raw><script>no</script></pre>', [[]]],
    ['<script type="application/ld+json">{"no":1}</script><script src="a.js" /><script>a</script>', [[], ['a']]],
  ])('%j has the modules %j', (text, expected) => {
    expect(modules(text)).toEqual(expected);
  });

  test('is linted, with its directives, and each script has names of its own', () => {
    const folder = project({
      'base.js': cachingBase,
      'a.astro': `---\nclass Resource {}\n${bug}---\n<script>\n${subclassOf('./base.js')}</script>
        <script>\n// ctor-lint-disable-next-line\n${bug}</script>`,
    });
    expect(folder.lint().found).toEqual(['a.astro:3 no-foreign-return error', 'a.astro:9 no-unguarded-reinit error']);
  });

  test('has the place of a syntax error in a script', () => {
    expect(parse('a.astro', '---\n---\n<script>\nlet a = ;</script>').failure).toMatchObject({ line: 4, column: 9 });
  });
});
