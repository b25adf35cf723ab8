// Constructs each class of a hierarchy, and says what went wrong.
import { runInNewContext } from 'node:vm';

/** Each event has the `phase` in which it happened: the level of the class whose fields or body were running. */
function construct({ probed, siteAt }, level) {
  const events = [];
  const calls = [];
  let phase;
  const record = (kind, line, details) =>
    events.push({ kind, line, calls: [...calls], phase, ...siteAt(line), ...details });
  const probe = {
    enter: (entered) => (phase = entered),
    call(line, callee) {
      calls.push(line);
      callee();
      calls.pop();
    },
    read: (line, value) => record('read', line, { value }),
    write: (line) => record('write', line) && line,
    test: (line) => record('test', line),
    threw: (line) => record('throw', line),
    define: (line, previous, initialised) => record('define', line, { previous, initialised }),
  };
  const instance = runInNewContext(`${probed}\nnew C${level}();`, { probe, use() {}, setTimeout() {} });
  return { events, instance };
}

const sets = (event) => event.kind === 'write' || event.initialised;

/**
 * Every fault may be reported. A `certain` one must be; the others lie beyond the rules' stated limits, as when the
 * class that reads an unset field is not the one that sets it.
 */
function faultAt(index, { events, instance }, level, constructorAssigns) {
  const event = events[index];
  const sameField = ({ field }) => field === event.field;
  const earlier = events.slice(0, index).filter(sameField);
  const later = events.slice(index + 1).filter(sameField);
  const inBase = event.phase < level;
  const own = event.level === level;
  const fault = (kind, rule, certain) => ({ kind, rule, certain: own && certain });

  if (event.kind === 'throw') return fault('throw', 'no-use-before-init', true);
  if (event.kind === 'read' && !inBase && event.value === undefined && later.some(sets)) {
    return fault('unset read', 'no-use-before-init', false);
  }
  if (event.kind === 'read' && inBase && event.value === undefined) {
    const setByOwnClass =
      later.some((each) => each.initialised && each.level === level) || constructorAssigns(level, event.field);
    const untouchedByBases = [...earlier, ...later].every(
      (each) => each.level === level || ['read', 'test'].includes(each.kind),
    );
    const isTested = earlier.some(({ kind }) => kind === 'test');
    return fault('unset read', 'no-use-before-init', setByOwnClass && untouchedByBases && !isTested);
  }
  if (event.kind === 'write' && inBase) {
    const eraser = later.find((each) => each.initialised && !constructorAssigns(each.level, event.field));
    const isLost = eraser?.level === level && eraser.previous === event.line && instance[event.field] === eraser.line;
    const isAssignedOver = later.some(
      (each) => each.kind === 'write' && each.phase > event.phase && each.calls.length === 0,
    );
    return (eraser || isAssignedOver) && fault('erased write', 'no-use-before-init', isLost);
  }
  if (event.kind === 'define' && !event.initialised && earlier.some(sets)) {
    return fault('clobber', 'no-field-clobber', event.previous !== undefined && instance[event.field] === undefined);
  }
}

export function faultsIn({ levels }, printed) {
  const constructorAssigns = (level, field) => levels[level].constructorSteps.some((step) => step.field === field);
  return levels.flatMap((_, level) => {
    const run = construct(printed, level);
    return run.events.flatMap(({ line, calls, field }, index) => {
      const fault = faultAt(index, run, level, constructorAssigns);
      // The probes catch a throw and go on, where the real constructor would have stopped.
      const isReached = !run.events.slice(0, index).some(({ kind }) => kind === 'throw');
      const settings = run.events
        .slice(index + 1)
        .filter((each) => each.field === field && sets(each))
        .map((each) => each.line);
      return fault ? [{ ...fault, line, calls, settings, certain: fault.certain && isReached }] : [];
    });
  });
}
