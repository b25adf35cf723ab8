import { NameSet } from './name-set.js';

// Every guess at intent from what the linted code calls its own things. A name is weak evidence, so keep this short.

const wordsOf = (name: string): string[] =>
  name
    .split(/[^A-Za-z]+|(?<=[a-z])(?=[A-Z])/)
    .filter(Boolean)
    .map((word) => word.toLowerCase());

const endsIn = (name: string, words: RegExp): boolean => words.test(wordsOf(name).at(-1) ?? '');

/** `isOpen` or `hasRows`. */
export const isNamedAsQuestion = (name: string): boolean => /(^|[.#_])(is|has|can|should)[A-Z_]/.test(name);

/** Where no type is written, a name may tell: `projectId`, `base_url` or `isOpen`, and not `grid` or `hostByName`. */
export function isNamedAsPrimitive(name: string): boolean {
  const words = wordsOf(name);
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

// Arguments, fields and shared objects, where neither a type nor a use tells.

/** `userId`, `name` or `cacheKey`, which pick one thing. What is passed beside them describes that thing. */
export const isNamedAsIdentity = (name: string): boolean =>
  endsIn(
    name,
    /^(id|ids|uid|uuid|guid|name|key|hash|index|idx|slug|handle|identifier|property|symbol|message|class|token)$/,
  ) &&
  !isNamedAsAccount(name) &&
  !/host/i.test(name);

/** `apiKey`, `password` or `account`, which say on whose behalf something acts. */
export const isNamedAsAccount = (name: string): boolean =>
  /(api|access|secret|private)_?key$|(access|auth|api|bearer|session|refresh)_?token$/i.test(name) ||
  endsIn(name, /^(password|passphrase|secret|credentials?|auth|account|username|tenant)$/);

/** `rootDir`, `baseUrl` or `locale`, which hold text. */
export const isNamedAsText = (name: string): boolean =>
  endsIn(name, /^(cwd|dir|directory|folder|path|filename|url|locale|lang|language|region)$/);

/** `logger.warn` or `Events.Warn`. */
export const isNamedAsWarning = (name: string | undefined): boolean => /warn/i.test(name ?? '');

/** `useWasm` or `isOpen`, which is true or false. */
export const isNamedAsFlag = (name: string): boolean => /^(use|is|has|can|should)[A-Z]/.test(name);

/** `forceRefresh` or `timeoutMs`, which say how to get a value, and not which. */
export const isNamedAsManner = (name: string): boolean =>
  wordsOf(name).some((word) =>
    /^(force|refresh|reload|cache|retry|retries|attempts?|timeout|ttl|signal|verbose|quiet|silent|debug|errors|throw|log|proxy)$/.test(
      word,
    ),
  );

/** `label` or `description`, which are only shown. */
export const isNamedAsCaption = (name: string): boolean =>
  endsIn(name, /^(name|label|title|description)$/) && !isNamedAsAccount(name);

/** `options` or `formatSettings`, which hold plain data. */
export const isNamedAsOptions = (name: string): boolean => endsIn(name, /^(options|opts|settings|params)$/);

/** `locale` or `lang`, which one program passes several of. */
export const isNamedAsLanguage = (name: string): boolean => endsIn(name, /^(locale|lang|language)$/);

/** `onError` or `callback`, which is called and shapes nothing. */
export const isNamedAsCallback = (name: string): boolean =>
  /^on[A-Z]/.test(name) || endsIn(name, /^(callback|logger)$/);

/** `database` or `user`, which say what a connection reaches, and as whom. */
export const isNamedAsTarget = (name: string): boolean =>
  /^(db|database|schema|user|bucket)$/.test(name) || isNamedAsAccount(name);

// The start and the end of an object's life.

/** An argument with such a name says how to end the receiver, and is not itself what ends. */
export const releaseSettings = new NameSet('cb callback done resolve code reason err error signal force');

/** A function with such a name is its owner's end. */
export const ownersEnds = new NameSet(
  'close end stop disconnect quit kill terminate abort cancel cleanup cleanUp finish',
  '_close _stop _cleanup',
);

/** An end after which nobody expects the owner to work. */
export const ownersLastEnds = new NameSet(
  'dispose+ destroy+ teardown+ tearDown+ *Dispose *Destroy *Destroyed *Unmount unmounted onunload [Symbol.*ispose]',
  'release finalize free',
);

/** A function with such a name ends a timer that is meant to be started again. */
export const timerStops = new NameSet('stop+ pause+ suspend+ cancel+ clear+ reset+ restart+ disable+ disconnect+');

/** A function with such a name starts its owner, perhaps not for the first time. */
export const ownersStarts = new NameSet(
  'open+ reopen+ connect+ reconnect+ start+ restart+ resume+ init+ initialize+ launch+ listen enable activate',
  'connectedCallback',
);

/** A function with such a name runs as the program, or its tests, come to an end. */
export const programsEnds = new NameSet(
  'deactivate shutdown+ shutDown+ *Shutdown *Exit *Quit exit+ teardown tearDown *Teardown onModuleDestroy after afterAll',
);

/** A singleton has such a method to satisfy an interface, and whoever owns the program calls it last. */
export const formalEnds = new NameSet('dispose');

/** `onReady` or `onload`, which a user has handed in, and not `on`, `once` or `onDidChange`, which take a listener. */
export const isUsersHook = (name = ''): boolean => /^[_#]?on(?!ce$|Did|Will)[A-Za-z]/.test(name);

const checks = new NameSet('assert+ ensure+ check+ require+ verify+ throwIf+');

/** `assertReady()`, where its code can't be read. */
export const isNamedAsCheck = (name: string | undefined): boolean => checks.has(name);
