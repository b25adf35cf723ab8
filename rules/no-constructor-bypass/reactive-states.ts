import { appearancesOf } from '../../src/model/construction/appearances.js';
import { memberOf } from '../../src/model/modules/definitions.js';
import { importedNameOf } from '../../src/model/modules/imported-names.js';
import {
  firstVueWithProxies,
  singleFileComponent,
  stateOptions,
  vuePackages,
  vueWrappers,
  type Wrapping,
} from '../../src/model/platform/vue.js';
import type { DeclaredType } from '../../src/model/syntax/annotations.js';
import { keyOf } from '../../src/model/syntax/names.js';
import { type FunctionNode, isFunction, unwrap } from '../../src/model/syntax/nodes.js';
import { bodyOf, callsIn } from '../../src/model/syntax/outline.js';
import { sieve } from '../../src/model/syntax/sieves.js';
import { throughAlias } from '../../src/model/types/likely-class.js';
import { currentSession } from '../../src/project/session.js';
import * as ts from '../../src/project/typescript.js';

/** State that Vue gives out behind proxies. */
export interface ReactiveState {
  /** `ref(…)` or the like. Left out for an option such as `data`. */
  call?: ts.CallExpression;
  wrapper: string;
  wrapping: Wrapping;
  initial: ts.Expression | undefined;
  type?: DeclaredType;
  /** The expressions through which the file reaches it. */
  roots: ts.Node[];
  /** The properties of those that are reactive, where not all are. */
  keys?: (string | undefined)[];
}

/** The hooks of a component and, one level down, its methods, watchers and the like. */
function methodsIn({ properties }: ts.ObjectLiteralExpression, levels = 1): FunctionNode[] {
  return properties.flatMap((property) => {
    const value = ts.isPropertyAssignment(property) ? unwrap(property.initializer) : property;
    if (isFunction(value)) return [value];
    return levels && ts.isObjectLiteralExpression(value) ? methodsIn(value, levels - 1) : [];
  });
}

function stateInOptions(written: ts.Expression | undefined, taker: string): ReactiveState[] {
  const [options, wrapper] = [written && throughAlias(written), stateOptions.get(taker)];
  if (!options || !wrapper || !ts.isObjectLiteralExpression(options)) return [];
  const maker = memberOf(options, wrapper);
  const [result] = maker && isFunction(maker) ? bodyOf(maker).results : [];
  const initial = result && throughAlias(result);
  if (!initial || !ts.isObjectLiteralExpression(initial)) return [];
  const roots = appearancesOf(...methodsIn(options).flatMap((fn) => bodyOf(fn).selves));
  const keys = initial.properties.flatMap(({ name }) => (name ? [keyOf(name)] : []));
  return [{ wrapper, wrapping: { isDeep: true }, initial, roots, keys }];
}

function stateMadeBy(call: ts.CallExpression, wrapper: string): ReactiveState[] {
  const wrapping = vueWrappers.get(wrapper);
  if (!wrapping) return [];
  const [node] = call.typeArguments ?? [];
  const keys = wrapping.behind === undefined ? undefined : [wrapping.behind];
  const type = node && { node, at: call };
  return [{ call, wrapper, wrapping, initial: call.arguments[0], type, roots: appearancesOf(call), keys }];
}

const isComponentFile = ({ fileName }: ts.SourceFile): boolean => fileName.endsWith(singleFileComponent.extension);

const mayUseVue = sieve((file: ts.SourceFile) => isComponentFile(file) || /['"]@?(vue|pinia)[-'"/]/.test(file.text));

export function reactiveStatesIn(file: ts.SourceFile): ReactiveState[] {
  if (!mayUseVue(file)) return [];
  const calls = callsIn(file).flatMap((call) => {
    const imported = importedNameOf(call.expression);
    return imported && vuePackages.has(imported.source) ? [{ call, name: imported.name }] : [];
  });
  const exported = isComponentFile(file) ? file.statements.find(ts.isExportAssignment)?.expression : undefined;
  if (!calls.length && !exported) return [];
  const version = currentSession().majorVersionOf(file, 'vue');
  if (version !== undefined && version < firstVueWithProxies) return [];
  return [
    ...calls.flatMap(({ call, name }) => [...stateMadeBy(call, name), ...stateInOptions(call.arguments.at(-1), name)]),
    // Bare options are how most of Vue 2 is written, so here the version must be known.
    ...(version === undefined ? [] : stateInOptions(exported, singleFileComponent.taker)),
  ];
}
