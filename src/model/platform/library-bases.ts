import { NameSet } from './name-set.js';

// All the members that the instances of some common bases have. Any other name is the subclass's own.

/** Those of `HTMLElement`, and of what it inherits from. */
export const elementMembers = new NameSet(
  `on* aria+ *_NODE DOCUMENT_POSITION_* accessKey+ addEventListener after animate append+ assignedSlot attach+
  attribute* auto* baseURI before blur checkVisibility childElementCount childNodes children classList className click client+ cloneNode closest
  compareDocumentPosition computedStyleMap contains contentEditable currentCSSZoom customElementRegistry dataset dir
  dispatchEvent draggable editContext elementTiming enterKeyHint firstChild firstElementChild focus get+ has+ hidden hidePopover id inert
  inner+ inputMode insert+ isConnected isContentEditable isDefaultNamespace isEqualNode isSameNode lang lastChild lastElementChild localName lookup+ matches moveBefore namespaceURI next+ node+ nonce normalize
  offset+ outer+ ownerDocument parentElement parentNode part popover prefix prepend previous+ querySelector+ releasePointerCapture
  remove+ replace+ request+ role scroll+ set+ shadowRoot show+ slot spellcheck style tabIndex tagName textContent title
  toggle+ translate virtualKeyboardPolicy webkit+ writingSuggestions`,
);

const componentMembers = new NameSet('props state context refs updater setState forceUpdate *React* _react*');
const componentPackages = new NameSet('react');
const components = new NameSet('Component PureComponent');

/** Whether instances of a package's class may have a key. Of a class that is not known here, they may. */
export function libraryBaseMayHave(source: string | undefined, name: string | undefined, key: string): boolean {
  return !componentPackages.has(source) || !components.has(name) || componentMembers.has(key);
}
