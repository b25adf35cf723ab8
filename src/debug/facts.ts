import { existsSync } from 'node:fs';
import { ruleNames } from '../catalog/catalog.js';
import type { GetOrCreate } from '../model/caches/cache.js';
import { isPool } from '../model/caches/pools.js';
import type { ClassInfo } from '../model/classes/class-info.js';
import { isCalledOnce, isModuleScope } from '../model/lifetime/run-once.js';
import { functionsIn } from '../model/syntax/outline.js';
import type { Facts } from '../rule-kit/facts.js';
import { lazySetUpsIn } from '../model/caches/get-or-create.js';
import { classesIn } from '../model/classes/classes.js';
import { shown } from '../model/syntax/names.js';
import { writesOn } from '../model/trace/events.js';
import { nameOfSlot } from '../model/trace/place-declarations.js';
import { constructionOf } from '../model/trace/traces.js';
import { valueInWords } from './words.js';

function getOrCreateInWords({ store, keys, conditions }: GetOrCreate): string {
  const words = [
    `${nameOfSlot(store.place)} keeps ${valueInWords(store.value)}`,
    keys.length > 0 && `by ${keys.map((key) => valueInWords(key)).join(' and ')}`,
    store.pause && 'after a wait',
    conditions.length > 0 && `refilled if ${[...new Set(conditions.map(({ kind }) => kind))].join(' or ')}`,
  ];
  return words.filter(Boolean).join('; ');
}

function orderOfFields(cls: ClassInfo): string {
  const writes = writesOn(constructionOf(cls)).filter(({ pause }) => !pause);
  return writes.map(({ place }) => shown(place.name ?? '?')).join(', ');
}

const ofModel: Facts = {
  'module scope': (file) =>
    functionsIn(file)
      .filter((fn) => isModuleScope(fn))
      .map((fn) => [fn, 'runs once']),
  pool: (file) =>
    lazySetUpsIn(file)
      .filter(isPool)
      .map(({ store }) => [store.node, 'pool']),
  'called once': (file) =>
    functionsIn(file)
      .filter(isCalledOnce)
      .map((fn) => [fn, 'once']),
  'get-or-create': (file) => lazySetUpsIn(file).map((cache) => [cache.store.node, getOrCreateInWords(cache)]),
  'order of fields': (file) => classesIn(file).map((cls) => [cls.node, orderOfFields(cls)]),
};

const ofRules = ruleNames
  .map((rule) => new URL(`../../rules/${rule}/facts.js`, import.meta.url))
  .filter((url) => existsSync(url))
  .map(async ({ href }) => ((await import(href)) as { facts: Facts }).facts);

export const facts = Object.assign({}, ofModel, ...(await Promise.all(ofRules))) as Facts;
