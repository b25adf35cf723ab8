import type { Fact, Facts } from '../../src/rule-kit/facts.js';
import { classesIn } from '../../src/model/classes/classes.js';
import { shown } from '../../src/model/syntax/names.js';
import { constructionOf } from '../../src/model/trace/traces.js';
import { backgroundWorkIn } from './background-work.js';

export const facts: Facts = {
  'background work': (file) =>
    classesIn(file)
      .map(constructionOf)
      .flatMap((trace) =>
        backgroundWorkIn(trace).map(({ start, keptIn, late }): Fact => {
          const fields = late.flatMap((event) =>
            event.kind === 'write' && event.place.object?.id === trace.self.id ? shown(event.place.name ?? '?') : [],
          );
          const kept = keptIn === undefined ? 'dropped' : `kept in ${shown(keptIn)}`;
          return [start, `${kept}; sets ${fields.join(', ') || 'nothing'} later`];
        }),
      ),
};
