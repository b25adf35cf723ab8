import { litBases, litPackages } from './accessor-libraries.js';
import { NameSet } from './name-set.js';

// What the DOM does to a custom element, and which libraries' classes are one.

/** Only a class on this base is checked once it is built. One on `HTMLButtonElement` or the like is not. */
export const autonomousElement = 'HTMLElement';

const libraryElements: [packages: NameSet, classes: NameSet][] = [
  [litPackages, litBases],
  [new NameSet('@polymer/polymer @polymer/polymer/*'), new NameSet('PolymerElement')],
  [new NameSet('@microsoft/fast-element'), new NameSet('FASTElement')],
];

/** Whether a package's export extends `HTMLElement`. */
export function isLibraryElement(source: string, name: string): boolean {
  return libraryElements.some(([packages, classes]) => packages.has(source) && classes.has(name));
}

export const isLibraryElementName = (name: string): boolean => libraryElements.some(([, classes]) => classes.has(name));

export const elementRegistrar = { object: 'customElements', method: 'define' };

/** They make the element whose tag is their first argument: the DOM's own, and what JSX and templates compile to. */
export const elementMakers = ['createElement', 'h', 'jsx', 'jsxs', '_jsx', '_jsxs', 'createElementVNode'];

export const isCustomTag = (text: string): boolean => /^[a-z][\w.]*-[\w.-]*$/.test(text);

export const elementDecorators = new NameSet('customElement');

export const elementOnlyMethods = new NameSet('attachInternals attachShadow');

/** The statics whose keys a library turns into accessors of its own. */
export const propertyLists = new NameSet('properties props');

export interface ElementChange {
  adds: 'attribute' | 'child';
  /** The argument, or for a property the value, that must be truthy for anything to be added. */
  needs?: number;
  /** That argument may be left out. */
  orNone?: true;
}

type Changes = [names: NameSet, change: ElementChange][];

const methods: Changes = [
  [new NameSet('setAttribute setAttributeNS setAttributeNode setAttributeNodeNS'), { adds: 'attribute' }],
  [new NameSet('toggleAttribute'), { adds: 'attribute', needs: 1, orNone: true }],
  [new NameSet('appendChild insertBefore'), { adds: 'child' }],
  [new NameSet('append prepend replaceChildren setHTML setHTMLUnsafe'), { adds: 'child', needs: 0 }],
  [new NameSet('insertAdjacentHTML insertAdjacentElement insertAdjacentText'), { adds: 'child', needs: 1 }],
];

/** The properties that the DOM reflects. Others, such as `ariaControls` and `ariaDescribedBy`, are plain properties. */
const ariaProperties = `ariaActiveDescendantElement ariaAtomic ariaAutoComplete ariaBrailleLabel
  ariaBrailleRoleDescription ariaBusy ariaChecked ariaColCount ariaColIndex ariaColIndexText
  ariaColSpan ariaControlsElements ariaCurrent ariaDescribedByElements ariaDescription
  ariaDetailsElements ariaDisabled ariaErrorMessageElements ariaExpanded ariaFlowToElements
  ariaHasPopup ariaHidden ariaInvalid ariaKeyShortcuts ariaLabel ariaLabelledByElements
  ariaLevel ariaLive ariaModal ariaMultiLine ariaMultiSelectable ariaOrientation
  ariaOwnsElements ariaPlaceholder ariaPosInSet ariaPressed ariaReadOnly ariaRelevant
  ariaRequired ariaRoleDescription ariaRowCount ariaRowIndex ariaRowIndexText ariaRowSpan
  ariaSelected ariaSetSize ariaSort ariaValueMax ariaValueMin ariaValueNow ariaValueText`;

const properties: Changes = [
  [
    new NameSet(`id className classList part slot title lang dir tabIndex accessKey style draggable spellcheck translate
      contentEditable inputMode enterKeyHint autocapitalize`),
    { adds: 'attribute' },
  ],
  [new NameSet('hidden inert autofocus popover role', ariaProperties), { adds: 'attribute', needs: 0 }],
  [new NameSet('innerHTML innerText textContent'), { adds: 'child', needs: 0 }],
];

/** The methods of the objects that stand for an element's attributes. */
const viewMethods: Changes = [
  [new NameSet('add set append setNamedItem'), { adds: 'attribute', needs: 0 }],
  [new NameSet('toggle'), { adds: 'attribute', needs: 1, orNone: true }],
  [new NameSet('setProperty'), { adds: 'attribute', needs: 1 }],
];

export const attributeViews = new NameSet('classList part dataset style attributeStyleMap attributes');

const lookUpIn = (changes: Changes) => (name: string | undefined) => changes.find(([names]) => names.has(name))?.[1];

export const changeByMethod = lookUpIn(methods);
export const changeByProperty = lookUpIn(properties);
export const changeByViewMethod = lookUpIn(viewMethods);

/** An empty text takes a style away, but is a value like any other in `dataset`. */
export const changeByViewProperty = (view: string): ElementChange =>
  view === 'style' ? { adds: 'attribute', needs: 0 } : { adds: 'attribute' };

/** The properties, and the methods' results, that are falsy on an element with no attribute, child or parent. */
export const falsyOnNewElement = new NameSet(`hasAttribute hasAttributeNS hasAttributes getAttribute getAttributeNS
  hasChildNodes querySelector closest firstChild lastChild firstElementChild lastElementChild childElementCount
  parentNode parentElement isConnected id className slot title lang dir hidden role innerHTML innerText textContent`);

/** Whether a property that stands for an attribute is `null` while the element lacks that. The others have a default. */
export const isNullWhenUnset = (key: string): boolean => /^(role|popover|aria[A-Z].*)$/.test(key);

/** The method after which `this.shadowRoot ?? this` is not the element. */
export const shadowMaker = 'attachShadow';

/** Those that hold nothing on such an element. */
export const emptyOnNewElement = new NameSet('children childNodes attributes classList dataset querySelectorAll');

/** The argument of `insertAdjacent…` that puts a node beside the element, where there is no room yet. */
export const placesOutside = new NameSet('beforebegin afterend');
