import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { lineageOf } from '../../src/model/classes/lineage.js';
import {
  callsTo,
  classRunning,
  isOwnCode,
  isUnderBuiltIn,
  overridesOn,
  stageFrameOf,
} from '../../src/model/order/stages.js';
import { keyOf, nameOf } from '../../src/model/syntax/names.js';
import { contains, isFunction, parametersOf } from '../../src/model/syntax/nodes.js';
import { type Frame, framesOf, lastStepIn, wayTo } from '../../src/model/trace/events.js';
import { parametersIn } from '../../src/model/trace/values.js';
import * as ts from '../../src/project/typescript.js';
import type { EarlyUse } from './early-uses.js';
import { argumentNeededFor } from './reachability.js';

/** How a construction comes to an early use. */
export interface Way {
  /** The base whose constructor sets out, if it is not the class's own. */
  base: string | undefined;
  /** Where in that constructor. */
  firstStep: ts.Node;
  /** The field whose initialiser that step is in. */
  initialiser: string | undefined;
  /** The methods, accessors, callbacks and constructors that it passes through, as a message names them. */
  through: string[];
  /** The optional argument without which it does not get there. */
  argument: string | undefined;
  /** What that base calls the argument. */
  argumentOfBase: string | undefined;
}

function titleOfFrame({ node, level }: Frame): string {
  if (level) return `new ${level.name}()`;
  const name = nameOf(node);
  return name === undefined ? '() => …' : `${name}${ts.isAccessor(node) ? '' : '()'}`;
}

const nameOfParameter = (parameter: ts.ParameterDeclaration | undefined): string | undefined =>
  parameter && ts.isIdentifier(parameter.name) ? parameter.name.text : undefined;

export function wayOf({ access, cls }: EarlyUse): Way {
  const running = classRunning(access);
  const calls = callsTo(access);
  const firstStep = calls[0]?.site ?? access.node;
  const member = ts.findAncestor(firstStep, ts.isClassElement);
  const argument = argumentNeededFor(access);
  const { node, args } = stageFrameOf(access);
  const position = args?.findIndex((value) => !!argument && parametersIn([value]).has(argument)) ?? -1;
  const isBaseOfOther = ({ level, site }: Frame): boolean => !!level && !ts.isNewExpression(site);
  return {
    base: isUnderBuiltIn(access) ? lineageOf(cls).foreign!.name : running === cls ? undefined : running.name,
    firstStep,
    initialiser: member && ts.isPropertyDeclaration(member) ? keyOf(member.name) : undefined,
    through: calls.filter((frame) => !isBaseOfOther(frame)).map(titleOfFrame),
    argument: nameOfParameter(argument),
    argumentOfBase: nameOfParameter((isFunction(node) && parametersOf(node)[position]) || argument),
  };
}

const isWrittenHere = ({ application }: ClassInfo, node: ts.Node): boolean =>
  !!application && contains(application, node);

/** The last step towards an early use that is the class's own doing and lies in the file, or else where the field is set. */
export function siteOfUse({ access, setAt, cls }: EarlyUse, file: ts.SourceFile): ts.Node | undefined {
  const isHere = (node: ts.Node | undefined): boolean => node?.getSourceFile() === file;
  const [frames, steps] = [framesOf(access), wayTo(access)];
  const overrides = overridesOn(access, cls);
  const isInBase = (frame: Frame): boolean => frame.home !== cls && isOwnCode(frame, cls);
  const isOwnStage = classRunning(access) === cls;
  const ownStep = isOwnStage ? steps.findLast((step, index) => isHere(step) && !isInBase(frames[index]!)) : undefined;
  const inOverride = steps[frames.indexOf(overrides.at(-1)!)];
  const onTheWay = overrides.some(({ node }) => isHere(node)) ? lastStepIn(file, access) : undefined;
  return [inOverride, onTheWay, ownStep, isWrittenHere(cls, setAt) ? setAt : cls.application, setAt].find(isHere);
}
