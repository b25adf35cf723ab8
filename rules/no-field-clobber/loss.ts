import * as ts from '../../src/project/typescript.js';

/** What a base has set up, and a field declaration takes away. */
export interface Loss {
  /**
   * A field with no initialiser `erases` a value, `mayErase` one that the caller passes, or `hides` a member.
   * One with an initialiser `overwrites` an option, or `bypasses` a setter. Either `hidesLit`'s accessor.
   */
  kind: 'erases' | 'mayErase' | 'hides' | 'overwrites' | 'bypasses' | 'hidesLit';
  base: string;
  /** The base's write or member, where it can be read. */
  at?: ts.Node;
  /** What shows that the loss is felt: the option in a type or a call, or the base's read of the setter's store. */
  evidence?: ts.Node;
}
