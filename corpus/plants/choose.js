import { shuffled } from './random.js';

/** A blind draw would give little but middling JavaScript classes, so the kinds take turns. */
export const hostKinds = {
  'function constructor': (host) => !host.isClass,
  TypeScript: (host) => host.isTypeScript,
  'two or more bases': (host) => host.depth >= 2,
  '500 lines or more': (host) => host.lines >= 500,
  'JavaScript root class': (host) => host.isClass && host.isRoot && !host.isTypeScript,
  'under 30 lines': (host) => host.lines < 30,
};

/** Pairs each of a rule's spellings with equally many hosts that meet its preconditions, as far as there are any. */
export function choosePlants(rule, spellings, hosts, seed, count = 30) {
  const kinds = Object.values(hostKinds);
  const perSpelling = Math.ceil(count / spellings.length);
  const plants = [];
  for (const spelling of spellings) {
    const nameOf = (host) => `${host.package} ${host.file} ${host.name}`;
    const candidates = shuffled(hosts, `${seed} ${rule} ${spelling.name}`, nameOf).filter(spelling.fits);
    if (candidates.length === 0) throw new Error(`No sampled class fits ${rule}: ${spelling.name}`);
    const usedPackages = new Set();
    for (let made = 0; made < perSpelling && candidates.length > 0; made++) {
      const ofKind = candidates.filter(kinds[plants.length % kinds.length]);
      const pool = ofKind.length > 0 ? ofKind : candidates;
      const host = pool.find((candidate) => !usedPackages.has(candidate.package)) ?? pool[0];
      candidates.splice(candidates.indexOf(host), 1);
      usedPackages.add(host.package);
      plants.push({ rule, spelling, host });
    }
  }
  return plants;
}
