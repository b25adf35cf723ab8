import type { RuleName } from '../src/catalog/catalog.js';
import type { Rule } from '../src/rule-kit/contract.js';
import noAsyncInitRace from './no-async-init-race/rule.js';
import noCachedRejection from './no-cached-rejection/rule.js';
import noConstructorBypass from './no-constructor-bypass/rule.js';
import noCrossClassCache from './no-cross-class-cache/rule.js';
import noDiscardedInstance from './no-discarded-instance/rule.js';
import noEarlyElementChange from './no-early-element-change/rule.js';
import noEarlyPublish from './no-early-publish/rule.js';
import noFieldClobber from './no-field-clobber/rule.js';
import noForeignReturn from './no-foreign-return/rule.js';
import noHardcodedClass from './no-hardcoded-class/rule.js';
import noLoadOrderCrash from './no-load-order-crash/rule.js';
import noLossyCacheKey from './no-lossy-cache-key/rule.js';
import noMutableInterned from './no-mutable-interned/rule.js';
import noPinnedPrototype from './no-pinned-prototype/rule.js';
import noRecursiveConstruction from './no-recursive-construction/rule.js';
import noSharedInstanceState from './no-shared-instance-state/rule.js';
import noStaleInstance from './no-stale-instance/rule.js';
import noThisRebind from './no-this-rebind/rule.js';
import noUnawaitedSetup from './no-unawaited-setup/rule.js';
import noUnboundedInstanceCache from './no-unbounded-instance-cache/rule.js';
import noUnguardedReinit from './no-unguarded-reinit/rule.js';
import noUseBeforeInit from './no-use-before-init/rule.js';

export const rules: Readonly<Record<RuleName, Rule>> = {
  'no-this-rebind': noThisRebind,
  'no-foreign-return': noForeignReturn,
  'no-discarded-instance': noDiscardedInstance,
  'no-recursive-construction': noRecursiveConstruction,
  'no-constructor-bypass': noConstructorBypass,
  'no-unguarded-reinit': noUnguardedReinit,
  'no-mutable-interned': noMutableInterned,
  'no-cross-class-cache': noCrossClassCache,
  'no-lossy-cache-key': noLossyCacheKey,
  'no-unbounded-instance-cache': noUnboundedInstanceCache,
  'no-shared-instance-state': noSharedInstanceState,
  'no-async-init-race': noAsyncInitRace,
  'no-early-publish': noEarlyPublish,
  'no-cached-rejection': noCachedRejection,
  'no-stale-instance': noStaleInstance,
  'no-use-before-init': noUseBeforeInit,
  'no-field-clobber': noFieldClobber,
  'no-load-order-crash': noLoadOrderCrash,
  'no-hardcoded-class': noHardcodedClass,
  'no-unawaited-setup': noUnawaitedSetup,
  'no-pinned-prototype': noPinnedPrototype,
  'no-early-element-change': noEarlyElementChange,
};
