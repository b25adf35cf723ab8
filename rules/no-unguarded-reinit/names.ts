import { NameSet } from '../../src/model/platform/name-set.js';

// Wiping an object by mistake and wiping it on purpose are the same code, so here, and only here, a name has a say.

/** `init()` or `setupRoutes()`, which say that one call is enough. */
export const initialisers = new NameSet(
  'init+ initialize+ initialise+ setup+ setUp+ boot+ bootstrap+ configure+ install+ prepare+ onInit on*Init ensure+',
);

/** `start()` or `connect()`, which begin something that lasts, though some objects are begun many times. */
export const starters = new NameSet(
  'start+ connect+ open+ mount+ attach+ register+ listen+ load+ activate+ enable+ hydrate+ seed+ warm+ create inject+',
);

/** Of both kinds, the few that are worth asking the project about. */
export const openers = new NameSet('init initialize initialise setup connect start listen attach startPolling');

/** `reset()` or `newGame()`: the caller wants the old state gone. */
export const wipers = new NameSet(
  'reset+ restart+ reinit* reInit* reload+ refresh+ rebuild+ reconnect+ reconfigure+ recreate+ restore+ replay+ retry+',
  'clear+ clean+ wipe+ purge+ flush+ invalidate+ discard+ new+ next+ begin+ switch+ change+ logout logOut signOut',
  'stop+ end+ finish+ close+ destroy+ dispose+ teardown+ tearDown+ beforeEach afterEach *Reset *Restart',
  '*Again *Over play+ rematch',
);

/** `setColour(id, colour)` or `showToast(text)`: the caller asks for the new value, whether or not the object is there. */
export const commands = new NameSet(
  'add+ set+ put+ update+ upsert+ save+ replace+ *OrUpdate* show+ display+ render+ draw+ move+ apply+ sync+ mark+',
);

/** `initialized` or `isStarted`, which notes that something has been done, where `skipSetup` is for others to set. */
export const isNamedAsDone = (name: string): boolean =>
  /(init(iali[sz]ed|ed)?|set_?up|ready|done|started|running|loaded|booted|bootstrapped|connected|listening|bound|wired|attached|registered|installed|subscribed|mounted|configured|created)_?$/i.test(
    name,
  ) && !/^[_#]*(skip|no|auto|force|should|disable|on)(?![a-z])/.test(name);

/** `destroyed` or `'disposed'`, which is the end of an object's life and not the end of its set-up. */
export const isNamedAsEnded = (name: string): boolean => /(disposed|destroyed|terminated)_?$/i.test(name);

/** `'INIT'` or `'restart-game'` as the type of a message, or `isFirst` as a parameter. */
export function asksForSetUp(text: string): boolean {
  const words = text.split(/[^A-Za-z]+|(?<=[a-z])(?=[A-Z])/).map((word) => word.toLowerCase());
  return words.some(
    (word) =>
      initialisers.has(word) ||
      starters.has(word) ||
      wipers.has(word) ||
      isNamedAsDone(word) ||
      /^(first|force|fresh|should|needs?|auto|skip|once|with)$/.test(word),
  );
}
