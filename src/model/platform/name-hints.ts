// Every guess at intent from what the linted code calls its own things. A name is weak evidence, so keep this short.

/** `isOpen` or `hasRows`. */
export const isNamedAsQuestion = (name: string): boolean => /(^|[.#_])(is|has|can|should)[A-Z_]/.test(name);

/** Where no type is written, a name may tell: `projectId`, `base_url` or `isOpen`, and not `grid` or `hostByName`. */
export function isNamedAsPrimitive(name: string): boolean {
  const words = name.split(/[^A-Za-z]+|(?<=[a-z])(?=[A-Z])/).filter(Boolean);
  if (isNamedAsQuestion(name)) return true;
  return (
    /^(id|uuid|name|url|version|count|exists)$/i.test(words.at(-1) ?? '') && !/^(by|for)$/i.test(words.at(-2) ?? '')
  );
}

/** `_cache`, `cache_`, `#cache` or a symbol. */
export const isNamedAsHidden = (name: string): boolean => /^[#_[]|_$/.test(name);

/** `_open()`, `open_()` or `#open()`, which other files are not meant to call. */
export const isNamedAsInternal = (name: string): boolean => /^[#_]|_$/.test(name);

export function isCapitalised(name = ''): boolean {
  const initial = name.charCodeAt(0);
  return initial >= 0x41 && initial <= 0x5a;
}

/** `Shape`, and not `MAX_SIZE`. */
export const isNamedAsClass = (name: string): boolean => /^[A-Z](?![A-Z\d]*_)/.test(name);

/** `Registry.instance` or `Registry.registry`, which is there to be changed. */
export function isNamedAsSingleton(key: string, className: string): boolean {
  return /^(\w*instance|singleton|shared|global|current)$/i.test(key) || key.toLowerCase() === className.toLowerCase();
}

/** `setColour(id, colour)`: the caller asks for the new value, whether or not the entry is there. */
export const isNamedAsUpsert = (name: string): boolean =>
  /^[_#]?(add|set(?!Up)|put|update|upsert|save|replace)(?![a-z])|OrUpdate/.test(name);

/** `isBig`, for the class `Big`. */
export const isNamedAsCheckOf = (name: string | undefined, className: string): boolean => name === `is${className}`;

/** `onerror`, which is given a handler. */
export const isNamedAsHandlerSlot = (name: string): boolean => /^on[a-z]+$/.test(name);

/** `toDispose` or `subscriptions`, a list of what is released with its owner. */
export const isNamedAsReleaseList = (name: string): boolean => /dispos|subscriptions$/i.test(name);

/** `restClient`, `http` or `billingApi`, whose methods go over the network. */
export const isNamedAsRemote = (name: string): boolean =>
  /(client|api|http|https|axios|sdk|rpc|octokit|redis|backend|gateway)$/i.test(name);

/** `readyPromise` or `makePromise`. It counts only where the value's own code can't be read. */
export const isNamedAsPromise = (name: string | undefined): boolean => /promises?$/i.test(name ?? '');
