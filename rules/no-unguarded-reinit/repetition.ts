import { routineOf } from '../../src/model/classes/routines.js';
import { globalNameOf } from '../../src/model/modules/aliases.js';
import { definitionOf } from '../../src/model/modules/definitions.js';
import { globalDoes, nameDoes, storingMethods } from '../../src/model/platform/calls.js';
import { isOneTimeEvent } from '../../src/model/platform/events.js';
import { NameSet } from '../../src/model/platform/name-set.js';
import { effectHooks } from '../../src/model/platform/releases.js';
import { accessOf, lastNameOf, methodCallOn, nameOf } from '../../src/model/syntax/names.js';
import {
  contains,
  descendants,
  enclosingFunction,
  type FunctionNode,
  isAssignment,
  isFunction,
  isStatic,
  isThis,
  parametersOf,
  unwrap,
  userOf,
} from '../../src/model/syntax/nodes.js';
import { bodyOf, callsNamed } from '../../src/model/syntax/outline.js';
import { bindingOf, referencesTo } from '../../src/model/syntax/scope.js';
import * as ts from '../../src/project/typescript.js';
import { creationsOf, importersOf, usesOf, usesOfVariable } from './callers.js';
import { isGuarded, isInBranch, namesIn } from './conditions.js';
import { isFromPackage, isWorthReading } from './imports.js';
import { contentAt, singleOf } from './singles.js';

/** How the project runs some code more than once. */
export interface Repetition {
  /** The calls that lead to the code, from the innermost. */
  way: ts.Node[];
  /** The loop, the registration or the other call. */
  at: ts.Node;
  label: string;
}

/** What two runs must have in common to count. */
export interface Sameness {
  /** They lie within one call of each of these. */
  scopes: ReadonlySet<FunctionNode>;
  /** They are on one `this`. */
  isPerInstance: boolean;
  /** A run that fails leaves the step's effect behind, so that a retry counts too. */
  outlastsFailure?: boolean;
}

const routeMethods = new NameSet('get post put patch delete all use route handle');
const schedulers = new NameSet('setTimeout setImmediate nextTick queueMicrotask');
const repeaters = new NameSet('createServer requestAnimationFrame');

/** Whether a library's function, going by its name, calls the function that it is given again and again. */
function callsBackOften(call: ts.CallExpression): boolean {
  const name = lastNameOf(call.expression);
  const [first] = call.arguments;
  const text = first && ts.isStringLiteralLike(first) ? first.text : undefined;
  if (nameDoes(name, 'listens')) {
    const isFiredHere = (): boolean =>
      callsNamed(call.getSourceFile(), 'emit').some(({ arguments: [event] }) => event?.getText() === first!.getText());
    return (
      !/\bonce\b/.test(call.arguments[2]?.getText() ?? '') &&
      (!isOneTimeEvent(text) || (text === 'open' && isFiredHere()))
    );
  }
  if (effectHooks.has(name)) return call.arguments.length === 1;
  const isRoute = routeMethods.has(name) && !!accessOf(call.expression) && (name === 'use' || !!text?.startsWith('/'));
  return (
    isRoute || repeaters.has(name) || nameDoes(name, 'iterates') || globalDoes(globalNameOf(call.expression), 'repeats')
  );
}

/** `button.onclick = fn` or `<a onClick={fn}>`. */
function isHandlerSlot(user: ts.Node): boolean {
  const name = ts.isJsxExpression(user)
    ? (user.parent as ts.JsxAttribute).name?.getText()
    : isAssignment(user)
      ? lastNameOf(user.left)
      : undefined;
  return !!name && /^on\w/.test(name) && !isOneTimeEvent(name.slice(2));
}

const loopAround = (node: ts.Node): ts.Node | undefined =>
  ts.findAncestor(node, (outer) =>
    isFunction(outer)
      ? 'quit'
      : !!outer.parent && ts.isIterationStatement(outer.parent, false) && outer.parent.statement === outer,
  )?.parent;

/** A loop with a `try` and a way out is a retry: it comes round again only where the set-up has failed. */
function endsOnSuccess(loop: ts.Node): boolean {
  const parts = [...descendants(loop, isFunction)];
  return parts.some(ts.isTryStatement) && parts.some((part) => ts.isReturnStatement(part) || ts.isBreakStatement(part));
}

const MOST_SITES = 60;

/** A place that runs the code in question, and the calls from there to that code. */
interface Run {
  site: ts.Node;
  way: ts.Node[];
  /** The call that the search started from. */
  start: ts.Node;
  /** The object that the site's method is called on, while that has to be the same. */
  receiver: ts.Expression | undefined;
  isPerInstance: boolean;
}

/** Walks from a call up through its callers, until it meets a loop, a handler, or a second way to the same code. */
class Search {
  private readonly queue: Run[] = [];
  private readonly byScope = new Map<ts.Node, Run[]>();
  private readonly seen = new Set<ts.Node>();
  private found: Repetition | undefined;

  constructor(
    private readonly own: readonly ts.Node[],
    private readonly sameness: Sameness,
  ) {}

  run(others: readonly ts.Node[]): Repetition | undefined {
    const { isPerInstance } = this.sameness;
    for (const site of [...this.own, ...others])
      this.queue.push({ site, way: [], start: site, receiver: undefined, isPerInstance });
    for (let index = 0; index < Math.min(this.queue.length, MOST_SITES) && !this.found; index++)
      this.visit(this.queue[index]!);
    return this.found ?? this.loadedTogether();
  }

  private conclude({ way, start }: Run, at: ts.Node, label: string): void {
    if (this.own.includes(start)) this.found ??= { way, at, label };
  }

  private visit(run: Run): void {
    const { site, receiver, isPerInstance } = run;
    const fn = enclosingFunction(site);
    // A call that is made for each item, as in `for (const name of names) bus.on(name, log)`, is another call each time.
    const varying = run.way.length ? receiver : site;
    const loop = loopAround(site);
    const isOwnOf = (outer: ts.Node): boolean =>
      !!varying &&
      namesIn(varying).variables.some(
        ({ declaration }) => declaration && contains(outer, declaration) && !contains(varying, declaration),
      );
    if (loop && !isOwnOf(loop) && (this.sameness.outlastsFailure || !endsOnSuccess(loop)))
      this.conclude(run, loop, 'this loop runs it again');
    const field = ts.findAncestor(site, (outer) => (isFunction(outer) ? 'quit' : ts.isPropertyDeclaration(outer)));
    if (field && !isStatic(field) && !isPerInstance)
      for (const use of creationsOf(field.parent)) this.add(userOf(use), run);
    if (field) return;
    const scope = fn ?? site.getSourceFile();
    const earlier = this.byScope.get(scope) ?? [];
    const twin = earlier.find(
      (other) =>
        other.site !== site &&
        other.receiver?.getText() === receiver?.getText() &&
        !isInBranch(other.site) &&
        !isInBranch(site),
    );
    if (twin) {
      this.conclude(twin, site, 'and this runs it again');
      this.conclude(run, twin.site, 'and so does this');
    }
    this.byScope.set(scope, [...earlier, run]);
    if (!fn || this.sameness.scopes.has(fn) || replacesItself(fn) || (receiver && isOwnOf(fn))) return;
    const staysOnThis = isPerInstance && (!receiver || namesIn(receiver).hasThis);
    if (staysOnThis && routineOf(fn).role === 'constructor') return;
    for (const use of usesOf(fn)) this.follow(use, fn, { ...run, isPerInstance: staysOnThis });
  }

  private add(site: ts.Node, from: Run, callee?: ts.Expression): void {
    if (isGuarded(site)) return;
    if (this.seen.has(site)) return;
    this.seen.add(site);
    const receiver = from.isPerInstance && callee ? accessOf(callee)?.object : undefined;
    const isAnother =
      receiver &&
      (ts.isNewExpression(receiver) || ts.isCallExpression(receiver)) &&
      !singleOf(contentAt(receiver))?.fillers.size;
    if (isAnother) return;
    this.queue.push({
      ...from,
      site,
      way: [...from.way, site],
      receiver: receiver && isThis(receiver) ? undefined : receiver,
    });
  }

  /** Sees what becomes of an expression that stands for the function `fn`. */
  private follow(use: ts.Expression, fn: FunctionNode, from: Run, depth = 0): void {
    const user = userOf(use);
    const onward = (uses: readonly ts.Expression[]): void => {
      for (const next of depth < 4 ? uses : []) this.follow(next, fn, from, depth + 1);
    };
    const method = methodCallOn(use);
    if (ts.isAccessor(fn)) return this.add(use, from, use);
    if (method?.name === 'bind') return onward([method.call]);
    if (method) return nameDoes(method.name, 'choosesThis') ? this.add(method.call, from) : undefined;
    if (isHandlerSlot(user)) return this.conclude(from, user, 'this runs it for each event');
    if ((ts.isJsxSelfClosingElement(user) || ts.isJsxOpeningElement(user)) && !from.isPerInstance)
      return this.conclude(from, user, 'each render of this runs it again');
    if (ts.isVariableDeclaration(user) && ts.isIdentifier(user.name))
      return onward(usesOfVariable(bindingOf(user.name), unwrap(use)));
    const maker = enclosingFunction(use);
    if (maker && bodyOf(maker).results.some((result) => unwrap(result) === unwrap(use))) {
      // Each call of the maker gives another function, so only what repeats one of them counts.
      const calls = usesOf(maker).map(userOf).filter(ts.isCallExpression);
      return onward(this.sameness.scopes.has(maker) ? calls.slice(0, 1) : calls);
    }
    if (!ts.isCallExpression(user) && !ts.isNewExpression(user)) return;
    if (unwrap(user.expression) === unwrap(use)) return this.add(user, from, use);
    if (!ts.isCallExpression(user)) return;
    const name = lastNameOf(user.expression);
    // `connect() { socket.once('close', () => this.connect()); }`
    const restarts =
      (nameDoes(name, 'listens') || name === 'once') &&
      this.own.some((site) => contains(enclosingFunction(site) ?? site, user));
    const loops =
      schedulers.has(name) && [fn, ...from.way.map(enclosingFunction)].some((each) => each && contains(each, user));
    const isListed = depth === 0 && name === 'set' && ts.isStringLiteralLike(user.arguments[0]!);
    if (restarts || loops || isListed || callsBackOften(user))
      return this.conclude(from, user, 'this runs it again and again');
    if (depth > 0 && storingMethods.has(name) && !isGuarded(user))
      return this.conclude(from, user, 'it is kept here, to be run again');
    const runsOnce = nameDoes(name, 'continues') || globalDoes(globalNameOf(user.expression), 'delays');
    if (runsOnce) return this.add(user, from);
    onward(usesAsParameter(user, use));
  }

  /** Two modules run it as they load, and a third imports both, or one the other. */
  private loadedTogether(): Repetition | undefined {
    const roots = [...this.byScope].flatMap(([scope, [run]]) =>
      ts.isSourceFile(scope) ? [{ file: scope, run: run! }] : [],
    );
    const own = roots.find(({ run }) => this.own.includes(run.start));
    if (!own || roots.length < 2 || this.sameness.isPerInstance) return undefined;
    const loaders = loadersOf(own.file);
    const other = roots.find(({ file }) => file !== own.file && [...loadersOf(file)].some((each) => loaders.has(each)));
    return other && { way: own.run.way, at: other.run.site, label: 'and so does this, in the same program' };
  }
}

/** A file, and those that import it, however indirectly. */
function loadersOf(file: ts.SourceFile): Set<ts.SourceFile> {
  const loaders = new Set([file]);
  for (const each of loaders) if (loaders.size < 12) for (const importer of importersOf(each)) loaders.add(importer);
  return loaders;
}

/** `init() { …; this.init = () => {}; }` */
export const replacesItself = (fn: FunctionNode): boolean =>
  nameOf(fn) !== undefined &&
  bodyOf(fn).assignments.some(
    ({ left, right }) =>
      lastNameOf(left) === nameOf(fn) &&
      !/\.bind\(/.test(right.getText()) &&
      (isFunction(unwrap(right)) || ts.isIdentifier(right)),
  );

/** Where a function of the project names the parameter that an argument is passed for. */
function usesAsParameter(call: ts.CallExpression, argument: ts.Expression): ts.Expression[] {
  const callee =
    isFromPackage(call.expression) || !isWorthReading(call.expression) ? undefined : definitionOf(call.expression);
  const index = call.arguments.findIndex((each) => unwrap(each) === unwrap(argument));
  const name = callee && isFunction(callee) ? parametersOf(callee)[index]?.name : undefined;
  return name && ts.isIdentifier(name) ? referencesTo(bindingOf(name)) : [];
}

/** How the project shows that `sites` run twice between them, or once beside one of `others`, which do the same. */
export const repetitionOf = (
  sites: readonly ts.Node[],
  sameness: Sameness,
  others: readonly ts.Node[] = [],
): Repetition | undefined => new Search(sites, sameness).run(others);
