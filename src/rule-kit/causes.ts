import { declarationOf, namedPlaceOf, nameOfSlot } from '../model/trace/place-declarations.js';
import type { Place } from '../model/trace/values.js';
import type { Report } from './contract.js';

/** Makes one problem of all the findings on one cache, whichever functions fill it. `fault` follows its name. */
export function causeOfSlot(place: Place, fault: string): Report['cause'] {
  const named = namedPlaceOf(place);
  const at = named && declarationOf(named);
  return at && { at, problem: `\`${nameOfSlot(place)}\` ${fault}` };
}
