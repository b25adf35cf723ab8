import { nameDoes } from '../platform/calls.js';
import type { Event } from '../trace/events.js';
import { alternatives, type Value } from '../trace/values.js';

/** Whether others can come in for longer than a tick: something is waited for that is not known to be at hand. */
export function reallyWaits(events: readonly Event[]): boolean {
  return events.some((event) => {
    const value =
      event.kind === 'await'
        ? event.value
        : event.kind === 'call' && nameDoes(event.name, 'continues')
          ? event.receiver
          : undefined;
    const isEntered = (option: Value): boolean =>
      option.kind === 'promise' &&
      events.some((call) => call.kind === 'call' && call.result === option && call.node === option.node);
    return !!value && alternatives(value).some((option) => option.kind !== 'literal' && !isEntered(option));
  });
}
