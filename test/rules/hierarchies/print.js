// Prints a hierarchy twice, line for line: plain for the linter, and with probes for the run.
import { hooks } from './generate.js';

const isGetter = (hook) => hook === hooks.at(-1);
const invoke = (receiver, { hook, flag }) => `${receiver}.${hook}${isGetter(hook) ? '' : `(${flag})`}`;

/** In the probed text, `LINE` stands for the line's number. Every stored value is the line that stored it. */
function statement(step) {
  const member = `this.${step.field}`;
  const [plain, probed = plain] = {
    read: [`use(${member} + 1);`, `probe.read(LINE, ${member});`],
    write: [`${member} = LINE;`, `${member} = probe.write(LINE);`],
    private: [`use(${member});`, `try { ${member}; } catch { probe.threw(LINE); }`],
    'tested read': [`if (${member}) use(${member} + 1);`, 'probe.test(LINE);'],
    'deferred read': [`setTimeout(() => use(${member} + 1));`],
    call: [`use(${invoke('this', step)});`, `probe.call(LINE, () => ${invoke('this', step)});`],
    super: [`use(${invoke('super', step)});`, `probe.call(LINE, () => ${invoke('super', step)});`],
  }[step.kind];
  const guard = step.ifFlag ? 'if (flag) ' : '';
  return { plain: guard + plain, probed: guard + probed, field: step.field };
}

function declaration({ field, initialised }) {
  const plain = initialised ? `${field} = LINE;` : `${field};`;
  return { plain, probed: `#before_${field} = probe.define(LINE, this.${field}, ${initialised}); ${plain}`, field };
}

const fieldThatCalls = (name, call) => ({
  plain: `${name} = ${call};`,
  probed: `${name} = probe.call(LINE, () => ${call});`,
});

function classLines({ fields, callInField, constructorSteps, hookBodies }, level, rootIsMixin) {
  const asMixin = level === 0 && rootIsMixin;
  const base = level > 0 ? ` extends C${level - 1}` : '';
  return [
    asMixin ? 'const mix = (Base) => class extends Base {' : `class C${level}${base} {`,
    { plain: '#secret = 1;', probed: `#secret = probe.enter(${level});` },
    ...fields.map(declaration),
    ...(callInField ? [fieldThatCalls(`result${level}`, invoke('this', callInField))] : []),
    `constructor() { ${asMixin || base ? 'super();' : ''}`,
    ...constructorSteps.map(statement),
    '}',
    ...hookBodies.flatMap((body, index) => {
      const head = isGetter(hooks[index]) ? `get ${hooks[index]}()` : `${hooks[index]}(flag)`;
      return body ? [`${head} {`, ...body.map(statement), 'return 1; }'] : [];
    }),
    asMixin ? '}; class C0 extends mix(class {}) {}' : '}',
  ].map((line) => ({ level, ...(typeof line === 'string' ? { plain: line, probed: line } : line) }));
}

/** `siteAt(line)` gives the class (`level`) that a line belongs to, and the `field` that it touches. */
export function print({ levels, rootIsMixin }) {
  const lines = levels.flatMap((each, level) => classLines(each, level, rootIsMixin));
  const text = (version) => lines.map((line, index) => line[version].replaceAll('LINE', index + 1)).join('\n');
  return { plain: text('plain'), probed: text('probed'), siteAt: (line) => lines[line - 1] };
}
