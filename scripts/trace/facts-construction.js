// What the model knows of the ways in which an object is made.
import { classesIn } from '../../dist/src/model/classes/classes.js';
import { backgroundWorkIn } from '../../dist/rules/no-unawaited-setup/background-work.js';
import { publicNeedsOf } from '../../dist/rules/no-constructor-bypass/private-needs.js';
import { shown } from '../../dist/src/model/syntax/names.js';
import { constructionOf } from '../../dist/src/model/trace/traces.js';

function workInWords({ keptIn, late }, { self }) {
  const writes = late.filter(({ kind, place }) => kind === 'write' && place.object?.id === self.id);
  const fields = writes.map(({ place }) => shown(place.name ?? '?')).join(', ');
  return `${keptIn === undefined ? 'dropped' : `kept in ${shown(keptIn)}`}; sets ${fields || 'nothing'} later`;
}

const needInWords = ({ key, isSure }) => `${isSure ? 'needs' : 'may need'} ${shown(key)}`;

export const facts = {
  'background work': (file) =>
    classesIn(file)
      .map(constructionOf)
      .flatMap((trace) => backgroundWorkIn(trace).map((work) => [work.start, workInWords(work, trace)])),
  'private needs': (file) =>
    classesIn(file).flatMap((cls) => [...publicNeedsOf(cls)].map((need) => [need.member.node, needInWords(need)])),
};
