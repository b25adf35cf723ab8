import { testEdits } from './support/edit-tables.js';

const updating = (value, members = '') => `
  class Box {
    size = 1
    ${members}
    update(patch) {
      let self = this
      self = ${value}
    }
  }
  const box = new Box()
  box.update({ size: 2 })
  assert.equal(box.size, 2)`;

const single = (body) => `
  class Box {
    constructor() {
      let self = this
      ${body}
    }
  }
  assert.equal(new Box(), new Box())`;

const giving = (result, members = '') => `
  class Box {
    constructor(size) {
      const half = size / 2
      return ${result}
    }
    open() { return this.size }
    ${members}
  }
  assert.equal(new Box(2).open(), 2)`;

const refusing = (rest = '') => `
  class Box { constructor(size) { if (!size) return (new RangeError('empty')) } }
  ${rest}
  assert.throws(() => new Box(0), RangeError)`;

/** Each program has one finding and no semicolons, and asserts that the bug is gone. */
const repairable = {
  'a spread of the instance': updating('{ ...self, ...patch }'),
  'a spread with a comment and CRLF': updating('{\n...this, // all\nsize: patch.size }').replaceAll('\n', '\r\n'),
  'a merge into an empty object': updating('Object.assign({}, self, patch)'),
  'parsed JSON': updating('JSON.parse(JSON.stringify(patch))'),
  'a singleton with an `else`': single('if (Box.one) self = Box.one\nelse Box.one = self'),
  'a singleton with a bare `return`': single('if (Box.one) {\nself = Box.one\nreturn\n}\nBox.one = self'),
  'a literal with a method': giving('({ size, halved() { return half } })'),
  'a returned error': refusing(),
};

/** Each has one finding, where the edit would break the program or leave the bug. */
const unrepairable = {
  'a property with only a getter': updating('{ ...patch }', 'get area() { return 0 }'),
  'a frozen instance': updating('{ ...patch }', 'constructor() { Object.freeze(this) }'),
  'an empty literal, which means to clear': updating('{}'),
  'another instance, whose private state no copy takes': updating('new Box()'),
  'a shadowed `Object`': `const Object = {}\n${updating('{ ...patch }')}`,
  'set-up after the singleton is picked': single('if (Box.one) self = Box.one\nelse Box.one = self\nself.uses = 1'),
  'a literal that would hide a method': giving('{ open: true }'),
  'a literal with a getter': giving('{ get size() { return size } }'),
  'a literal with a spread of something else': giving('{ ...size }'),
  'an error that a caller looks for': refusing('if (new Box(0) instanceof RangeError) process.exit()'),
};

await testEdits({ repairable, unrepairable });
