import { NameSet } from './name-set.js';

/** Members that a framework fills once the constructor has returned, by the import that declares them. */
export interface LateMembers {
  framework: string;
  modules: NameSet;
  /** `@Input() id`. The member holds its initialiser, or `undefined`, until then. */
  decorators: NameSet;
  /** `id = input()`. The member is a function, which gives the default until then; its `.required` form throws. */
  signals?: NameSet;
  /** Where the value is there to be read. */
  readyIn: string;
}

const angular = { framework: 'Angular', modules: new NameSet('@angular/core') };

export const lateMembers: LateMembers[] = [
  { ...angular, decorators: new NameSet('Input'), signals: new NameSet('input model'), readyIn: '`ngOnInit()`' },
  {
    ...angular,
    decorators: new NameSet('ViewChild ViewChildren ContentChild ContentChildren'),
    signals: new NameSet('viewChild viewChildren contentChild contentChildren'),
    readyIn: '`ngAfterViewInit()`',
  },
  {
    framework: 'Inversify',
    modules: new NameSet('inversify */inversify'),
    decorators: new NameSet('inject multiInject'),
    readyIn: 'a `@postConstruct()` method',
  },
];
