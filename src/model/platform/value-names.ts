// What the name of an argument, a field or a shared object hints at, where neither a type nor a use says it.

const wordsOf = (name: string): string[] =>
  name
    .split(/[^A-Za-z]+|(?<=[a-z])(?=[A-Z])/)
    .filter(Boolean)
    .map((word) => word.toLowerCase());

const endsIn = (name: string, words: RegExp): boolean => words.test(wordsOf(name).at(-1) ?? '');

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

/** `defaults` or `BASE_HEADERS`, which each user is meant to start from. A reducer's first state has one user. */
export const isNamedAsDefaults = (name: string): boolean =>
  wordsOf(name).some((word) => /^(defaults?|base|common|initial)$/.test(word)) && !endsIn(name, /^state$/);

/** `setDefaults()` or `configure()`, whose job is to change what is shared. */
export const isNamedAsConfigurer = (name: string): boolean =>
  /^(set|setup|update|override|config|configure|defaults|init|initialize|install|register|extend|use|add|reset)$/.test(
    wordsOf(name)[0] ?? '',
  );

/** `initMeter()` or `ensureSchema()`, which say that only the first call counts. */
export const isNamedAsInitialiser = (name: string): boolean =>
  wordsOf(name).some((word) => /^(init|initiali[sz]e|setup|ensure|start|configure|install|bootstrap|once)$/.test(word));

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

/** `config` or `context`, of which a program mostly has one. */
export const isNamedAsAmbient = (name: string): boolean => endsIn(name, /^(config|configuration|context|ctx|env|app)$/);

/** `database` or `user`, which say what a connection reaches, and as whom. */
export const isNamedAsTarget = (name: string): boolean =>
  /^(db|database|schema|user|bucket)$/.test(name) || isNamedAsAccount(name);
