/** The syntax that a helper of Babel, SWC, esbuild or TypeScript stands for. */
export type HelperRole =
  | 'checksNew'
  | 'givesThis'
  | 'picksConstructorResult'
  | 'callsSuper'
  | 'createsSuper'
  | 'definesField'
  | 'accessesPrivate'
  | 'keepsMembers' // gives its first argument back, as far as its members go
  | 'decorates'
  | 'exportsAllOfFirst'
  | 'exportsAllOfSecond'
  | 'exportsGetters'
  | 'linksToBase';

/** By the name in lower case, without its underscores and what bundlers add. */
const byPlainName = new Map<string | undefined, HelperRole>([
  ['classcallcheck', 'checksNew'],
  ['assertthisinitialized', 'givesThis'],
  ['possibleconstructorreturn', 'picksConstructorResult'],
  ['callsuper', 'callsSuper'],
  ['createsuper', 'createsSuper'],
  ['defineproperty', 'definesField'],
  ['publicfield', 'definesField'],
]);

const bySpelling = {
  accessesPrivate: /^_+(classPrivate|assertClassBrand|checkPrivate|accessCheck|private(Get|Set|Add))/,
  keepsMembers: /^(__name|(\w*_)?(importDefault|importStar|interopRequire(Default|Wildcard)|toESM|createClass))\$?\d*$/,
  decorates: /^__decorate/,
  exportsAllOfFirst: /^_*exportStar$/,
  exportsAllOfSecond: /^_*reExport$/,
  exportsGetters: /^_+export$/,
  linksToBase: /extends|inherits/i,
} satisfies Partial<Record<HelperRole, RegExp>>;

/** The role of a helper for class syntax, such as `Client_callSuper` or `_callSuper__default$1`. */
export function classHelperRoleOf(name: string | undefined): HelperRole | undefined {
  if (!name?.includes('_')) return undefined;
  const withoutSuffix = name.replace(/(__default)?(\$[\w$]+|\d+)?$/, '');
  return byPlainName.get(withoutSuffix.replace(/^[^_].*_|_/g, '').toLowerCase());
}

export function isHelper(name: string | undefined, role: keyof typeof bySpelling): boolean {
  return name !== undefined && bySpelling[role].test(name);
}
