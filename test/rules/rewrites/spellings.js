// Each spelling of get-or-create. `leave(value)` ends a path, and `afterStore(value)` runs on a miss only.

const guarded =
  (isEmpty) =>
  ({ slot, made, leave, afterStore }) => [
    `if (${isEmpty(slot)}) {`,
    `${slot.write(made)};`,
    afterStore(slot.read),
    '}',
    leave(slot.read),
  ];

const earlyReturn = ({ slot, made, leave, afterStore, local }, lookUp = slot.read) => [
  `const ${local} = ${lookUp};`,
  `if (${local}) { ${leave(local)} }`,
  `const made = ${made};`,
  `${slot.write('made')};`,
  afterStore('made'),
  leave('made'),
];

/** An `inline` spelling assigns within an expression: it fits no `Map`, and has no room for `afterStore`. */
export const spellings = {
  'if (!x)': { write: guarded(({ read }) => `!${read}`) },
  '== null': { write: guarded(({ read }) => `${read} == null`) },
  '=== undefined': { write: guarded(({ read }) => `undefined === ${read}`) },
  typeof: { write: guarded(({ read }) => `typeof ${read} === 'undefined'`) },
  'has or in': { needsKey: true, write: guarded(({ has }) => `!(${has})`) },
  'early return': { write: earlyReturn },
  'look-up helper': { usesHelper: true, write: (parts) => earlyReturn(parts, parts.helperCall) },
  'local copy': {
    write: ({ slot, made, leave, afterStore, local }) => [
      `let ${local} = ${slot.read};`,
      `if (!${local}) {`,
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
