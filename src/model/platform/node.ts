import type { Table } from './effects.js';
import { NameSet } from './name-set.js';

/** Node's own globals and modules. */
export const node: Table = {
  globals: {
    'process.emitWarning': ['warns'],
    'process.exit': ['endsProcess'],
    require: ['failsForGood', 'onlyReads'],
    'setImmediate clearImmediate': ['neverThrows'],
  },
  names: {
    'on addListener prependListener': ['listens', 'givesReceiver'],
    'off removeListener': ['stopsListening', 'givesReceiver'],
    once: ['givesReceiver', 'failsForGood'],
    setMaxListeners: ['givesReceiver'],
    removeAllListeners: ['stopsListening'],
    digest: ['givesPrimitive'],
    'createConnection createSocket spawn fork Worker': ['opens', 'failsInPassing'],
    'listen createWriteStream createInterface watch watchFile': ['opens'],
    'createServer createReadStream': ['mayHoldResources'],
    'exec execFile': ['changesWorld', 'failsInPassing'],
    'appendFile* mkdtemp* rename renameSync symlink*': ['changesWorld'],
    'mkdir* rm rmSync chmod* copyFile*': ['isSafeToRepeat'],
    'readFile* readdir* realpath* stat statSync lstat* access accessSync': ['onlyReads', 'failsForGood'],
    'randomBytes randomInt generateKeyPair*': ['drawsRandom'],
    'end destroy kill': ['releases'],
    resolve: ['normalises'],
  },
};

/** Whether an argument asks for text in place of a buffer. */
export const isTextEncoding = (argument: unknown): boolean => /^utf-?8$/i.test(String(argument));

/** The events after which a process runs nothing else of note. */
export const exitEvents = new NameSet('exit beforeExit SIG* uncaughtException unload beforeunload pagehide');

export const diskModules = new NameSet('path node:path fs node:fs fs/promises node:fs/promises fs-extra');
