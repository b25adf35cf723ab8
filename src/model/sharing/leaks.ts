import { perSession } from '../../project/session.js';
import * as ts from '../../project/typescript.js';
import { classAround } from '../classes/routines.js';
import { addTo } from '../syntax/outline.js';
import { changesIn } from './changes.js';
import { configuresSingleton, levelOf } from './levels.js';
import { comesBefore, copyIn, goesByName, type Level } from './routes.js';
import { declarationOf } from './mentions.js';
import { isResultUsed, siteOf } from './uses.js';
import { isPublicStaticOf } from './value-classes.js';
import { type Change, type Hop, hopOf, wholeOf } from './values.js';

/** How an object that exists once came to be written to. */
export type Route =
  | 'prototype' // Stack.prototype.items = []
  | 'field' // this.items = NONE
  | 'nested' // this.config = { headers: HEADERS }
  | 'shallow' // this.config = { ...DEFAULTS }
  | 'merge' // Object.assign(DEFAULTS, options)
  | 'alias' // const request = DEFAULTS
  | 'aliasOfPart' // const request = { ...DEFAULTS }
  | 'filled' // new Array(9).fill(new Cell())
  | 'singleton' // constructor(base) { http.defaults.baseURL = base; }
  | 'handedOut' // return tags.get(id) ?? EMPTY
  | 'memoised'; // return cache.get(key)

/** A change to a shared object that is worth reporting. */
export interface Leak {
  change: Change;
  level: Level;
  route: Route;
  /** The node of the linted file to report. */
  at: ts.Node;
  made: ts.Node;
  handedOut: ts.Node;
}

/** An interned instance, or a class's constant of itself. Each is its class's problem, wherever it goes. */
function isValueOfItsClass({ shared }: Change): boolean {
  const whole = wholeOf(shared);
  const { cls } = whole.content;
  const { kind, node, keeper } = whole.origin;
  return !!cls && (kind === 'memo' ? classAround(keeper) === cls : isPublicStaticOf(cls, declarationOf(node)));
}

function routeOf(change: Change): Route {
  const { shared, write, route } = change;
  const { kind } = shared.origin;
  if (kind === 'fill') return 'filled';
  if (hopOf(change, 'prototype')) return 'prototype';
  const plain = kind === 'memo' ? 'memoised' : 'handedOut';
  if (isValueOfItsClass(change)) return plain;
  if (hopOf(change, 'field'))
    return copyIn(change) && shared.parent ? 'shallow' : comesBefore(change, 'held', 'field') ? 'nested' : 'field';
  if (kind === 'memo') return plain;
  if (write.how === 'merge' && (isResultUsed(change) || goesByName(change))) return 'merge';
  if (copyIn(change) && shared.parent) return 'aliasOfPart';
  const isLocal = route.every((hop) => hop.kind === 'named' || hop.kind === 'variable');
  return isLocal && !shared.content.cls ? 'alias' : plain;
}

function reportedNodeOf(leak: Omit<Leak, 'at'>, file: ts.SourceFile): ts.Node | undefined {
  const { change, route, made, handedOut } = leak;
  const [site, write] = [siteOf(change), change.write.node];
  const stored = (hopOf(change, 'prototype') ?? hopOf(change, 'field'))?.node;
  const byRoute: Partial<Record<Route, (ts.Node | undefined)[]>> = {
    prototype: [stored, write],
    field: [made, handedOut, stored, write],
    nested: [handedOut, stored, write],
    shallow: [handedOut, stored, write],
    filled: [made, write],
  };
  return [...(byRoute[route] ?? []), site, ...change.via].find((node) => node?.getSourceFile() === file);
}

/** A class that both takes the object and changes it has the finding in its own file, and its users have none. */
function belongsToAnotherFile(change: Change, file: ts.SourceFile): boolean {
  const isNamedHere = change.route.some(({ kind, node }) => kind === 'returned' || node.getSourceFile() === file);
  if (!isNamedHere && change.write.node.getSourceFile() !== file && !ts.isClassLike(change.host)) return true;
  const stored: Hop | undefined = hopOf(change, 'prototype') ?? hopOf(change, 'field');
  const home = stored?.node.getSourceFile();
  if (
    !home ||
    home === file ||
    change.route.slice(0, change.route.indexOf(stored!)).some(({ node }) => node.getSourceFile() === file)
  )
    return false;
  const steps = [...change.via, change.write.node].filter((step) => step !== change.host);
  const first = steps.findIndex((step) => step.getSourceFile() === home);
  return (
    first >= 0 &&
    (!ts.isClassLike(change.host) ||
      steps.every((step) => step.getSourceFile() !== file) ||
      steps[first] === change.write.node) &&
    change.write.node.getSourceFile() !== file
  );
}

const MOST_CHANGES_OF_AN_ORIGIN = 200;
const ranks: Level[] = ['sure', 'likely', 'possible'];

function leaksAmong(changes: readonly Change[], file: ts.SourceFile): Leak[] {
  return changes.flatMap((change): Leak[] => {
    if (belongsToAnotherFile(change, file)) return [];
    const level = levelOf(change, changes);
    if (!level && !configuresSingleton(change)) return [];
    const { node } = change.shared.origin;
    const leak = {
      change,
      level: level ?? 'possible',
      route: level ? routeOf(change) : 'singleton',
      made: change.shared.origin.kind === 'constant' ? declarationOf(node) : node,
      handedOut: hopOf(change, 'named')!.node,
    };
    const at = reportedNodeOf(leak, file);
    return at ? [{ ...leak, at }] : [];
  });
}

const rankOf = ({ level, route }: Leak): number => ranks.indexOf(level) * 2 + (route === 'merge' ? 0 : 1);

/** The shared objects that a file's code changes as if they were its own. */
export const leaksIn = perSession((file: ts.SourceFile): Leak[] => {
  const byOrigin = new Map<ts.Node, Change[]>();
  for (const change of changesIn(file).changes) addTo(byOrigin, change.shared.origin.node, change);
  const leaks = [...byOrigin.values()].flatMap((changes) =>
    leaksAmong(changes.slice(0, MOST_CHANGES_OF_AN_ORIGIN), file),
  );
  // One repair mends all the writes that come by one way.
  const seen = new Set<ts.Node>();
  return leaks
    .sort((one, other) => rankOf(one) - rankOf(other))
    .filter(({ at, handedOut }) => {
      const isNew = !seen.has(at) && !seen.has(handedOut);
      seen.add(at).add(handedOut);
      return isNew;
    });
}, []);
