import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { classOf, subclassesIn } from '../../src/model/classes/classes.js';
import { selfAndBases } from '../../src/model/classes/lineage.js';
import { definitionOf } from '../../src/model/modules/definitions.js';
import { elementMakers, isCustomTag } from '../../src/model/platform/elements.js';
import { isComponentFile } from '../../src/model/platform/web.js';
import { nameOf } from '../../src/model/syntax/names.js';
import { descendants, enclosingFunction, isArgument, userOf } from '../../src/model/syntax/nodes.js';
import { bodyOf, callsNamed } from '../../src/model/syntax/outline.js';
import { currentSession, perSession } from '../../src/project/session.js';
import * as ts from '../../src/project/typescript.js';
import { treesMentioning, usesOfName } from '../../src/rule-kit/project-uses.js';

// Looks through the project for code that makes an element in the one way that the DOM checks.

const MOST_CLASSES = 12;
const MOST_TEMPLATES = 40;

/** The name that other files know a class by: for the class of a mixin, that of the mixin. */
const publicNameOf = ({ node, name }: ClassInfo): string => nameOf(enclosingFunction(node) ?? node) ?? name;

const treesNaming = (cls: ClassInfo): ts.SourceFile[] => treesMentioning(publicNameOf(cls), cls.node.getSourceFile());

function tagIn(expression: ts.Expression | undefined): ts.LiteralExpression[] {
  const definition = expression && definitionOf(expression);
  return definition && ts.isStringLiteralLike(definition) && isCustomTag(definition.text) ? [definition] : [];
}

/** The tags that go with a class: in `define('x-tab', Tab)`, `@customElement('x-tab')` or `static is = 'x-tab'`. */
function tagsOf(cls: ClassInfo): ts.LiteralExpression[] {
  const uses = treesNaming(cls).flatMap((tree) => usesOfName(tree, cls.name).filter((use) => classOf(use) === cls));
  const calls = [
    ...[cls.node, ...uses].filter(isArgument).map(userOf),
    ...(cls.node.modifiers ?? []).flatMap((modifier) => (ts.isDecorator(modifier) ? [modifier.expression] : [])),
  ];
  const statics = cls.members
    .filter(({ isStatic }) => isStatic)
    .map(({ value, fn }) => value ?? (fn && bodyOf(fn).results[0]));
  return [...calls.flatMap((call) => (call as ts.CallExpression).arguments ?? []), ...statics].flatMap(tagIn);
}

/** `createElement('x-tab')`, or `<x-tab>` in JSX, which a framework turns into that. */
function creationIn(tree: ts.SourceFile, tag: string): ts.Node | undefined {
  const isTag = (node: ts.Node): boolean =>
    (ts.isJsxOpeningElement(node) || ts.isJsxSelfClosingElement(node)) && node.tagName.getText() === tag;
  const call = callsNamed(tree, ...elementMakers).find((each) =>
    tagIn(each.arguments[0]).some(({ text }) => text === tag),
  );
  return call ?? (tree.text.includes(`<${tag}`) ? [...descendants(tree)].find(isTag) : undefined);
}

/** Vue, Svelte and Angular make each element of a template by `createElement`. A plain page is parsed and upgraded. */
function isInTemplate(tag: string): boolean {
  const opening = new RegExp(`<${tag.replaceAll('.', '\\.')}[\\s/>]`);
  return currentSession()
    .filesMentioning(tag)
    .filter(({ path }) => isComponentFile(path) || /\.component\.(html|ts)$/.test(path))
    .slice(0, MOST_TEMPLATES)
    .some((file) => opening.test(file.text()));
}

/** How the project makes an element of this class or a subclass, if it does so by `createElement`. A template has no node. */
export const creationOf = perSession((cls: ClassInfo): { node?: ts.Node } | undefined => {
  const family = new Set([cls]);
  for (const member of family) {
    for (const literal of new Set(tagsOf(member))) {
      const tag = literal.text;
      const constant = ts.isVariableDeclaration(userOf(literal)) ? nameOf(userOf(literal)) : undefined;
      const words = constant ? [tag, constant] : [tag];
      const trees = new Set([
        ...words.flatMap((word) => treesMentioning(word, literal.getSourceFile())),
        ...treesNaming(member),
      ]);
      const node = [...trees].map((tree) => creationIn(tree, tag)).find(Boolean);
      if (node || isInTemplate(tag)) return { node };
    }
    const extendsIt = (other: ClassInfo): boolean => [...selfAndBases(other)].some(({ node }) => node === member.node);
    const heirs = treesNaming(member).flatMap((tree) => subclassesIn(tree).filter(extendsIt));
    for (const heir of heirs) if (family.size < MOST_CLASSES) family.add(heir);
  }
  return undefined;
}, undefined);
