export const clean = 'export class Fine {}\n';

/** One line, with one `no-foreign-return` error. */
export const foreignReturn = (name = 'Box') => `class ${name} { constructor() { return { size: 1 }; } }\n`;
export const bug = foreignReturn();

/** `no-foreign-return`, unless its option allows `function`. */
export const functionReturn = 'class Tool { constructor() { return () => 1; } }\n';

/** `no-this-rebind` on line 4. */
export const thisRebind = `class Grid {
  constructor(rows, like) {
    let target = this;
    if (like) target = like;
    target.rows = rows;
  }
}
`;

export const cachingBase = `const known = new Map();
export class Resource {
  constructor(uri) {
    const key = new.target.name + ':' + uri;
    if (known.has(key)) return known.get(key);
    known.set(key, this);
  }
}
`;
export const plainBase = 'export class Resource {}\n';

/** `no-unguarded-reinit` on line 4, if the import is `cachingBase`. */
export const subclassOf = (specifier) => `import { Resource } from '${specifier}';

export class Person extends Resource {
  friends = [];
}
`;

/** TypeScript with a `no-field-clobber` on line 8, whose repair is mechanical. */
export const clobberedField = `class Shelter {
  resident: object;
  constructor(resident: object) {
    this.resident = resident;
  }
}
export class Kennel extends Shelter {
  resident!: { bark(): void };
}
`;
export const modernTsconfig = { compilerOptions: { target: 'ES2022' } };
