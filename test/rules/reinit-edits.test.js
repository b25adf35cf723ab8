import { testEdits } from './support/edit-tables.js';

const accessor = (body, members = '', rest = '') => `
  class Box {
    init() { this.items = [] }
    ${members}
  }
  let box
  ${rest}
  async function later() {}
  ${body.includes('await') ? 'async ' : ''}function theBox() {
    ${body}
    return box
  }
  ;(await theBox()).items.push(1)
  assert.deepEqual((await theBox()).items, [1])`;

const starting = (body, flag = 'started') => `
  const jobs = []
  class Clock {
    #${flag} = false
    ${body.includes('await') ? 'async ' : ''}start(speed) {
      ${body}
    }
  }
  const clock = new Clock()
  clock.start(1)
  clock.start(1)
  assert.equal(jobs.length, 1)`;

const subclass = (members, base = '') => `
  const made = new WeakMap()
  class One {
    ${base}
    constructor() {
      if (made.has(new.target)) return made.get(new.target)
      made.set(new.target, this)
    }
  }
  class Box extends One { ${members} }
  new Box().items.push(1)
  assert.deepEqual(new Box().items, [1])`;

/** Each program has one finding and no semicolons, and asserts that the bug is gone. */
const repairable = {
  'a call below `??=`': accessor('box ??= new Box()\nbox.init()'),
  'a call below an `if` with no braces': accessor('if (!box) box = new Box()\nbox.init()'),
  'a call with a comment and CRLF': accessor('if (!box) {\nbox = new Box()\n}\nbox.init() // once').replaceAll(
    '\n',
    '\r\n',
  ),
  'a call above a line that starts with a bracket': accessor('box ||= new Box()\nbox.init()\n;[box].at(0)'),
  'a field that starts empty': accessor('box ??= new Box()\nbox.items = []'),
  'a field that has a first value': accessor('box ??= new Box()\nbox.items = []', 'items = [0]'),
  'a field of a subclass': subclass('items = []'),
  'a flag before an early return': starting('if (this.#started) return\njobs.push(() => {})'),
  'a flag round a bare statement': starting('if (!this.#started) jobs.push(() => {})'),
};

/** Each has one finding, where the edit would break the program or leave the bug. */
const unrepairable = {
  'set-up that is waited for': accessor('box ??= new Box()\nawait box.init()'),
  'set-up that needs what comes between': accessor('box ??= new Box()\nconst size = 1\nbox.init(size)'),
  'an object that other code can put there': accessor(
    'box ??= new Box()\nbox.init()',
    '',
    'export function use(other) { box = other }',
  ),
  'a branch that hides a name': accessor('if (!box) {\nconst later = new Box()\nbox = later\n}\nbox.init(later)'),
  'a field that the base gives a value': subclass('items = []', 'items = [0]'),
  'a field with an operator': subclass('items = One.spare || []'),
  'a flag for set-up that waits': starting('if (this.#started) return\nawait null\njobs.push(() => {})'),
  'a flag for set-up that may throw': starting(
    'if (this.#started) return\nif (!speed) throw new Error()\njobs.push(() => {})',
  ),
  'a flag that is for other code to set': starting('if (this.#closed) return\njobs.push(() => {})', 'closed'),
};

await testEdits({ repairable, unrepairable, rule: 'no-unguarded-reinit' });
