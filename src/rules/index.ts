import type { RuleName } from '../catalog/catalog.js';
import type { Rule } from './contract.js';
import noAsyncInitRace from './no-async-init-race.js';
import noCachedRejection from './no-cached-rejection.js';
import noConstructorBypass from './no-constructor-bypass.js';
import noCrossClassCache from './no-cross-class-cache.js';
import noDiscardedInstance from './no-discarded-instance.js';
import noEarlyElementChange from './no-early-element-change.js';
import noEarlyPublish from './no-early-publish.js';
import noFieldClobber from './no-field-clobber.js';
import noForeignReturn from './no-foreign-return.js';
import noHardcodedClass from './no-hardcoded-class.js';
import noLossyCacheKey from './no-lossy-cache-key.js';
import noMutableInterned from './no-mutable-interned.js';
import noPinnedPrototype from './no-pinned-prototype.js';
import noRecursiveConstruction from './no-recursive-construction.js';
import noSharedInstanceState from './no-shared-instance-state.js';
import noStaleInstance from './no-stale-instance.js';
import noThisRebind from './no-this-rebind.js';
import noUnawaitedSetup from './no-unawaited-setup.js';
import noUnboundedInstanceCache from './no-unbounded-instance-cache.js';
import noUnguardedReinit from './no-unguarded-reinit.js';
import noUseBeforeInit from './no-use-before-init.js';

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
  'no-hardcoded-class': noHardcodedClass,
  'no-unawaited-setup': noUnawaitedSetup,
  'no-pinned-prototype': noPinnedPrototype,
  'no-early-element-change': noEarlyElementChange,
};
