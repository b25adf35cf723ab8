// Each spelling of get-or-create. `leave(value)` ends a path, and `afterStore(value)` runs on a miss only.
// `stale` is a further condition under which the value is made.

const or = (stale) => (stale ? ` || ${stale}` : '');

const guarded =
  (isEmpty) =>
  ({ slot, made, leave, afterStore, stale }) => [
    `if (${isEmpty(slot)}${or(stale)}) {`,
    `${slot.write(made)};`,
    afterStore(slot.read),
    '}',
    leave(slot.read),
  ];

const earlyReturn = ({ slot, made, leave, afterStore, local, stale }, lookUp = slot.read) => [
  `const ${local} = ${lookUp};`,
  `if (${local}${stale ? ` && !(${stale})` : ''}) { ${leave(local)} }`,
  `const made = ${made};`,
  `${slot.write('made')};`,
  afterStore('made'),
  leave('made'),
];

/** An `inline` spelling assigns within an expression: it fits no `Map`, and has no room for `afterStore` or `stale`. */
export const spellings = {
  'if (!x)': { write: guarded(({ read }) => `!${read}`) },
  '== null': { write: guarded(({ read }) => `${read} == null`) },
  '=== undefined': { write: guarded(({ read }) => `undefined === ${read}`) },
  typeof: { write: guarded(({ read }) => `typeof ${read} === 'undefined'`) },
  'has or in': { needsKey: true, write: guarded(({ has }) => `!(${has})`) },
  'early return': { write: earlyReturn },
  'look-up helper': { usesHelper: true, write: (parts) => earlyReturn(parts, parts.helperCall) },
  'local copy': {
    write: ({ slot, made, leave, afterStore, local, stale }) => [
      `let ${local} = ${slot.read};`,
      `if (!${local}${or(stale)}) {`,
      `${local} = ${made};`,
      `${slot.write(local)};`,
      afterStore(local),
      '}',
      leave(local),
    ],
  },
  '??=': { inline: true, write: ({ slot, made, leave }) => [leave(`(${slot.place} ??= ${made})`)] },
  '||=': { inline: true, write: ({ slot, made, leave }) => [`${slot.place} ||= ${made};`, leave(slot.read)] },
  '?? (x = …)': { inline: true, write: ({ slot, made, leave }) => [leave(`${slot.read} ?? (${slot.write(made)})`)] },
  'x = x || …': {
    inline: true,
    write: ({ slot, made, leave }) => [`${slot.write(`${slot.read} || ${made}`)};`, leave(slot.read)],
  },
  ternary: {
    inline: true,
    write: ({ slot, made, leave }) => [leave(`${slot.read} ? ${slot.read} : (${slot.write(made)})`)],
  },
};
