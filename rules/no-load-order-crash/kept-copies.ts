import { accessOn } from '../../src/model/syntax/names.js';
import { isCallee, isRightOfInstanceOf, userOf, wrapped } from '../../src/model/syntax/nodes.js';
import { referencesTo, writesTo } from '../../src/model/syntax/scope.js';
import * as ts from '../../src/project/typescript.js';
import { isTested } from './loading.js';
import { endsUpExporting, lookUp } from './members.js';
import type { Crash, Run } from './run.js';
import { earlyReadIn, isNothing, type Unfinished } from './values.js';

/**
 * Once all has loaded: the first use, in a function, of each variable that still holds what it got too early.
 * `const { Cart } = require('./cart')` is `undefined` for good, and so is all in an exports object that was replaced.
 */
export function* usesOfKeptCopies(run: Run): Generator<Crash> {
  for (const path of run.cycle) {
    for (const [binding, value] of run.opened.get(path)?.frame.variables ?? []) {
      const early = earlyReadIn(value);
      if (!early || !binding.declaration || writesTo(binding).length > 0) continue;
      const references = referencesTo(binding);
      if (references.some(isTested)) continue;
      const at = references.find(
        (each) => runsLater(each) && (value.kind !== 'unfinished' || missesSomething(each, value)),
      );
      if (at) yield { harm: 'kept', at, early: { ...early, name: binding.name }, isCertain: early.isCertain };
    }
  }
}

const runsLater = (node: ts.Node): boolean =>
  !!ts.findAncestor(
    node,
    (outer) =>
      ts.isPropertyDeclaration(outer) || (!!(outer as ts.FunctionLikeDeclaration).parameters && !ts.isTypeNode(outer)),
  );

function missesSomething(reference: ts.Identifier, { exports, early }: Unfinished): boolean {
  const key = accessOn(reference)?.name;
  if (key !== undefined) return isNothing(lookUp(exports, key)) && endsUpExporting(early.owner, key);
  const user = userOf(reference);
  const isNeededAsFunction =
    isCallee(reference) ||
    ts.isHeritageClause(user) ||
    (ts.isNewExpression(user) && user.expression === wrapped(reference)) ||
    isRightOfInstanceOf(reference);
  return isNeededAsFunction
    ? !exports.code
    : ts.isVariableDeclaration(user) && ts.isObjectBindingPattern(user.name) && exports.members.size === 0;
}
