import { classDefinedBy, classOf } from '../model/classes/classes.js';
import { findMember, selfAndBases, staticMember } from '../model/classes/lineage.js';
import { codeOf } from '../model/classes/members.js';
import { ownBuildingCodeOf } from '../model/construction/building-code.js';
import { definitionOf } from '../model/modules/definitions.js';
import { accessOf } from '../model/syntax/names.js';
import { descendants, isAccess, isFunction, userOf } from '../model/syntax/nodes.js';
import { likelyClassOf } from '../model/types/likely-class.js';
import * as ts from '../project/typescript.js';

const MOST_PIECES = 200;

/** The `link` of `ids.map(link)` and the `this.save` of `this.save()`, but no name that is being declared. */
function isUseOfName(node: ts.Node): node is ts.Expression {
  const isOwnName =
    (node.parent as ts.NamedDeclaration).name === node && !ts.isShorthandPropertyAssignment(node.parent);
  return isAccess(node) || (ts.isIdentifier(node) && !isOwnName && !ts.isTypeNode(node.parent));
}

/** The function that a name or an access stands for or, after `new`, the code that builds its class. */
export function codeBehind(use: ts.Expression): ts.Node[] {
  const definition = definitionOf(use);
  const cls = definition && ts.isNewExpression(userOf(use)) ? classDefinedBy(definition) : undefined;
  if (cls) return [...selfAndBases(cls)].flatMap(ownBuildingCodeOf);
  if (definition && isFunction(definition)) return [definition];
  const access = accessOf(use);
  if (access?.name === undefined) return [];
  const named = classOf(access.object);
  const owner = named ?? likelyClassOf(access.object);
  const member = named
    ? staticMember(named, access.name)
    : owner && findMember(owner, access.name, (each) => !each.isStatic && !!codeOf(each));
  const code = member && codeOf(member);
  return code ? [code] : [];
}

/**
 * Each node of some code and of the functions that it names, however indirectly, whether it calls them or passes them
 * on. An edit that changes what runs when looks here for what could notice. Gives nothing if there is too much to read.
 */
export function nodesReachedFrom(code: readonly ts.Node[]): ts.Node[] | undefined {
  const pieces = new Set(code);
  const nodes: ts.Node[] = [];
  for (const piece of pieces) {
    if (pieces.size > MOST_PIECES) return undefined;
    for (const node of [piece, ...descendants(piece)]) {
      nodes.push(node);
      if (isUseOfName(node)) for (const next of codeBehind(node)) pieces.add(next);
    }
  }
  return nodes;
}
