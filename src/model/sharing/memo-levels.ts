import * as ts from '../../project/typescript.js';
import { inherits } from '../classes/lineage.js';
import { classAround, routineOf } from '../classes/routines.js';
import { accessOf, calleeNameOf } from '../syntax/names.js';
import { contains, descendants, enclosingFunction, isAssignment, isAsync, isNullish, userOf } from '../syntax/nodes.js';
import { bindingOf, valuesGivenTo } from '../syntax/scope.js';
import { isPartlyBlank } from './blank-data.js';
import { isData } from './data.js';
import { copyIn, keyBelow, type Level } from './routes.js';
import { isUnused, isUsedAfterwards, laterReadsOf, sourceOfWritten } from './uses.js';
import { isFlat, isRecordClass, isSetByArguments } from './value-classes.js';
import { type Change, hopOf, type Shared, wholeOf } from './values.js';

// Whether a change to what a function keeps for later callers is a bug.

/** An instance that is kept under a key: a value if the key describes its state, and else an entry of a registry. */
function levelOfInterned(change: Change, whole: Shared): Level | undefined {
  const { write, via } = change;
  const { cls, node } = whole.content;
  const args = (node as ts.NewExpression).arguments ?? [];
  if (!args.length || !isFlat(whole.content)) return undefined;
  const isWorkedOut =
    args.length > 1 && !args.every((each) => ts.isIdentifier(each) || !!accessOf(each)) && write.how === 'set';
  const isOwnFactory = classAround(whole.origin.keeper) === cls && routineOf(whole.origin.keeper!).role !== 'method';
  if ((isOwnFactory || isRecordClass(cls!)) && (isWorkedOut || isSetByArguments(cls!, keyBelow(whole, change))))
    return 'sure';
  return write.how === 'set' && !via.length && change.isKept ? 'possible' : undefined;
}

/** What is loaded, changed and then saved, under the same key if it has one, is the program's state. */
function isSavedAgain(change: Change, isKeyed: boolean): boolean {
  const variable = hopOf(change, 'variable')?.node;
  const loading = variable && ts.isIdentifier(variable) ? valuesGivenTo(bindingOf(variable))[0] : undefined;
  const keys = loading
    ? [loading, ...descendants(loading)].filter(ts.isCallExpression).map((call) => call.arguments[0]?.getText())
    : [];
  const saves = (call: ts.Node): boolean =>
    ts.isCallExpression(call) &&
    isUnused(call) &&
    (!isKeyed || (call.arguments.length > 1 && keys.includes(call.arguments[0]!.getText())));
  return !change.isKept && laterReadsOf(change).map(userOf).some(saves);
}

/** `destroy() { this.layout = null; cache.delete(this.key); }`: later callers get a new one. */
function evicts({ shared: { origin }, write }: Change): boolean {
  const fn = enclosingFunction(write.node);
  const store = isAssignment(origin.node) ? origin.node.left : (origin.node as ts.CallExpression).expression;
  const table = store && accessOf(store)?.object;
  if (!fn || !table || fn.getSourceFile() !== table.getSourceFile()) return false;
  const isOnTable = (target: ts.Expression): boolean => accessOf(target)?.object.getText() === table.getText();
  return [...descendants(fn)].some((node) => {
    if (ts.isDeleteExpression(node)) return isOnTable(node.expression);
    if (isAssignment(node)) return isNullish(node.right) && isOnTable(node.left);
    return ts.isCallExpression(node) && calleeNameOf(node) === 'delete' && isOnTable(node.expression);
  });
}

export function levelOfMemo(change: Change): Level | undefined {
  const { shared, write } = change;
  const { keeper, node: store } = shared.origin;
  const whole = wholeOf(shared);
  const { form, isEmpty, node } = whole.content;
  const isKeyed = !isAssignment(store) || ts.isElementAccessExpression(store.left);
  if (isEmpty || isPartlyBlank(node) || [write.node, ...change.via].some((step) => contains(keeper!, step)))
    return undefined;
  if (evicts(change)) return undefined;
  const isHeld = !!hopOf(change, 'field') || !!copyIn(change);
  if (!isHeld && isSavedAgain(change, isKeyed)) return undefined;
  if (!isHeld && !isUsedAfterwards(change))
    return isKeyed && form === 'array' && write.how !== 'add' ? 'possible' : undefined;
  // A class that keeps an object, and updates it in another of its methods, is looking after its own state.
  const [owner, user] = [classAround(keeper), classAround(change.host)];
  if (owner && user && inherits(user, owner) && !write.method && form !== 'instance') return undefined;
  if (form === 'instance') return isKeyed ? levelOfInterned(change, whole) : undefined;
  if (!isData(change)) return undefined;
  if (form === 'unknown') {
    const isOnData = !!write.method || write.how === 'merge' || ts.isDeleteExpression(write.node);
    if (isOnData) return 'sure';
    return isKeyed && change.isKept && sourceOfWritten(change) === 'caller'
      ? isAsync(keeper!)
        ? 'sure'
        : 'possible'
      : undefined;
  }
  return form === 'object' && !isKeyed && !isHeld && !change.isKept ? 'possible' : 'sure';
}
