import { NameSet } from './name-set.js';

// What the names of events say, by the conventions of the DOM, Node and Electron.

const startsAndEnds = new NameSet(
  'init* start* install activate launching listening open ready load loaded headers response success done complete',
  'close end finish exit unload beforeunload quit destroy* dispose* error exception rejection sig*',
);

/** `DOMContentLoaded`, `will-finish-launching` or `SIGINT`, which an emitter fires once: its last word tells. */
export function isOneTimeEvent(name: string | undefined): boolean {
  // `player-load-failed` ends the load too.
  const word = name
    ?.replace(/(?<=\w)[-_:.]?(failed|succeeded)$/i, '')
    .split(/[^A-Za-z]+|(?<=[a-z])(?=[A-Z])/)
    .at(-1)
    ?.toLowerCase();
  return (
    name !== 'signal' &&
    startsAndEnds.has(word) &&
    (word === name!.toLowerCase() || !/^(start|end|open|close|error|sig)/.test(word!))
  );
}

/** The events by which an emitter tells that it has failed, or is gone. */
export const failureEvents = new NameSet('error close end exit disconnect*');
