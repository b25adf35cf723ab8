import type { Question } from './questions.js';
import type { FieldSemantics } from './toolchains.js';
import type * as ts from './typescript.js';

/** A file that the project named in an answer. It is read, and so becomes a dependency, only when it is asked for. */
export interface ProjectFile {
  /** Its real path. */
  path: string;
  text(): string;
  /** Nothing for an HTML page, and for a file that does not parse or that the session has no room for. */
  tree(): ts.SourceFile | undefined;
}

/** What the model may ask about the world while one file is linted. */
export interface Session {
  /** The file that holds an import's code, or nothing. One path gives one tree for the whole session. */
  importedFile(importer: ts.SourceFile, specifier: string, kind: 'import' | 'require'): ts.SourceFile | undefined;
  /** What `skim` finds in the text of that file. It saves a parse, and is remembered from one session to the next. */
  skimImport<T>(
    importer: ts.SourceFile,
    specifier: string,
    kind: 'import' | 'require',
    skim: (text: string) => T,
  ): T | undefined;
  /**
   * The files of the project that import a file, in any way but `import type`, sorted. This and the next two scan the
   * project, so ask only once there is a candidate for a finding.
   */
  importersOf(file: ts.SourceFile): ProjectFile[];
  /** The code, then the HTML pages, of the linted file's project that have a name in their text. It may be among them. */
  filesMentioning(name: string): ProjectFile[];
  /** A file that an answer names, by its real path. */
  projectFile(path: string): ProjectFile;
  /** Puts a question of a rule's own to the project, about a file. */
  ask<T>(question: Question<T>, file: ts.SourceFile, detail?: string): T;
  fieldsOf(file: ts.SourceFile): FieldSemantics;
  /** Whether the file's compiler defines a field on the instance, where others assign it and so run a setter. */
  definesFields(file: ts.SourceFile): boolean;
  /** Whether a public field with no initialiser is created, as `undefined`, and not dropped by the compiler. */
  createsField(field: ts.PropertyDeclaration): boolean;
  /** Whether the project does not tell if this file's fields are defined, or its builds disagree on that. */
  assumesFields(file: ts.SourceFile): boolean;
  /** The major version of a package that the file's project asks for, or else has installed. */
  majorVersionOf(file: ts.SourceFile, name: string): number | undefined;
  /** Whether a tsconfig or jsconfig applies to the file. */
  isConfigured(file: ts.SourceFile): boolean;
}

let active: { session: Session; memos: (Map<unknown, unknown> | undefined)[] } | undefined;
let memoCount = 0;

/** Linting is synchronous, so the session need not be handed through every question of the model. */
export function withSession<T>(session: Session, work: () => T): T {
  const outer = active;
  active = { session, memos: new Array(memoCount) };
  try {
    return work();
  } finally {
    active = outer;
  }
}

function current(): NonNullable<typeof active> {
  if (!active) throw new Error('the model was asked a question outside a session');
  return active;
}

export function currentSession(): Session {
  return current().session;
}

/**
 * Memoises a question until the session ends. No answer that looked at another file outlives it, so a session
 * sees every file that its findings depend on. A question that leads back to itself gets `onCycle`.
 * Call it at a module's top level only: each call takes a place in every session.
 */
export function perSession<K, V>(answer: (key: K) => V, onCycle: V): (key: K) => V {
  const index = memoCount++;
  return (key) => recall((current().memos[index] ??= new Map()) as Map<K, V>, key, answer, onCycle);
}

/** The answer in `memo`, which is worked out if it is not there yet. */
export function recall<K, V>(memo: Map<K, V>, key: K, answer: (key: K) => V, onCycle: V): V {
  const known = memo.get(key);
  if (known !== undefined || memo.has(key)) return known as V;
  memo.set(key, onCycle);
  try {
    const value = answer(key);
    memo.set(key, value);
    return value;
  } catch (error) {
    memo.delete(key);
    throw error;
  }
}
