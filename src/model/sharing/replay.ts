import * as ts from '../../project/typescript.js';
import { currentBudget } from './budget.js';
import { readMember } from './expressions.js';
import { newObject } from './heap.js';
import type { Call, Run } from './run.js';
import {
  along,
  ANY,
  type Hop,
  type Input,
  isComputed,
  type Made,
  NOTHING,
  type OpenCall,
  type Ref,
  type Summary,
  union,
  unionOf,
  type Value,
} from './values.js';

// Applying a function's summary at a call.

/** Puts a callee's values in the terms of its caller. */
class Translation {
  readonly results = new Map<OpenCall, Value>();
  private readonly inputs = new Map<Input, Value>();
  private readonly objects = new Map<Made, Made>();

  constructor(
    private readonly run: Run,
    private readonly call: Call,
  ) {}

  /** What has been translated may have changed, or may hold a result that was not known then. */
  restart(): void {
    this.inputs.clear();
    this.objects.clear();
  }

  of(value: Value): Value {
    return unionOf(value, ({ thing, route }) => {
      const hops = route.some(({ unless }) => unless) ? this.hopsOf(route) : route;
      if (!hops) return NOTHING;
      if (thing.kind === 'input') return along(this.input(thing), hops);
      return [{ thing: thing.kind === 'made' ? this.object(thing) : thing, route: hops }];
    });
  }

  /** Gives nothing where the route takes a fallback that this call has no need of. */
  private hopsOf(route: readonly Hop[]): Hop[] | undefined {
    const hops: Hop[] = [];
    for (const hop of route) {
      const given = hop.unless ? this.input(hop.unless) : NOTHING;
      const unless = given.map(({ thing }) => thing).find((thing): thing is Input => thing.kind === 'input');
      if (!unless && (given.length || (hop.unless && ts.isParameter(hop.node) && this.isPassed(hop.unless))))
        return undefined;
      hops.push(hop.unless ? { ...hop, unless } : hop);
    }
    return hops;
  }

  private isPassed({ root, parent }: Input): boolean {
    const argument =
      typeof root === 'number' && !parent ? (this.call.node as ts.CallExpression).arguments?.[root] : undefined;
    return !!argument && argument.getText() !== 'undefined';
  }

  private input(input: Input): Value {
    let value = this.inputs.get(input);
    if (value) return value;
    const { root, parent, path, isRest } = input;
    const { node, self, args } = this.call;
    if (parent) value = readMember(this.run, this.input(parent), path.at(-1)!, node);
    else if (root === 'this') value = self;
    else if (typeof root === 'object') value = this.results.get(root) ?? NOTHING;
    else
      value = along(
        unionOf(args.slice(root, isRest ? undefined : root + 1), (each) => each),
        [{ kind: 'passed', node }],
      );
    this.inputs.set(input, value);
    return value;
  }

  /** Each call makes its own. */
  private object(made: Made): Made {
    let own = this.objects.get(made);
    if (own) return own;
    currentBudget().spend(1 + made.cells.size / 4);
    this.objects.set(made, (own = newObject(made.node, made.form, made)));
    for (const [key, { value }] of made.cells) own.cells.set(key, { value: this.of(value), born: own.born });
    return own;
  }
}

/** A value as it is now, which later changes to its objects, or the undoing of a branch, leave alone. */
export function snapshotOf(value: Value, copies = new Map<Made, Made>()): Value {
  return value.map((ref): Ref => {
    const { thing, route } = ref;
    if (thing.kind !== 'made' || (copies.size > 50 && !copies.has(thing))) return ref;
    let copy = copies.get(thing);
    if (!copy) {
      copies.set(thing, (copy = newObject(thing.node, thing.form, thing)));
      for (const [key, cell] of thing.cells)
        copy.cells.set(key, { value: snapshotOf(cell.value, copies), born: copy.born });
    }
    return { thing: copy, route };
  });
}

/** Does at a call what the summary says, and gives the call's result. */
export function replay(run: Run, summary: Summary, call: Call): Value {
  const translation = new Translation(run, call);
  const outer = run.via;
  const via = [...outer, call.node];
  for (const open of summary.calls) {
    const target = translation.of([open.target]);
    if (!target.length) continue;
    const args = open.args.map((each) => translation.of(each));
    const dispatch = (): void => {
      translation.results.set(open, run.dispatch(target, open.method, { node: open.node, self: NOTHING, args }));
    };
    run.via = [...via, ...open.via];
    if (open.isSure) dispatch();
    else run.perhaps(dispatch);
    run.via = outer;
    translation.restart();
  }
  // All that the summary names is as it was before the call, so nothing is stored until all is translated.
  const stores = summary.stores.map(({ holder, key, value }) => {
    return { holder: translation.of([{ thing: holder, route: [] }]), key, value: translation.of(value) };
  });
  for (const { target, ...reach } of summary.writes) {
    run.reach(translation.of([target]), { ...reach, via: [...via, ...reach.via] });
  }
  const result = translation.of(summary.result);
  run.summary.thrown = union(run.summary.thrown, summary.thrown);
  for (const { holder, key, value } of stores) run.store(holder, isComputed(key) ? ANY : key, value);
  return result;
}
