const assert = require('node:assert');

class Validator {
  constructor() {
    const validate = (value) => validate.rules.every((rule) => rule(value));
    validate.rules = [];
    return Object.setPrototypeOf(validate, new.target.prototype);
  }

  rule(check) {
    this.rules.push(check);
    return this;
  }
}

class TextValidator extends Validator {
  minLength(length) {
    return this.rule((text) => text.length >= length);
  }
}

const isSlug = new TextValidator().minLength(3).rule((text) => /^[a-z-]+$/.test(text));
assert.ok(isSlug instanceof TextValidator);
assert.deepStrictEqual(['about-us', 'a', 'No Way'].filter(isSlug), ['about-us']);
