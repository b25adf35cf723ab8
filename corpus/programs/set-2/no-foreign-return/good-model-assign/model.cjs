class Model {
  constructor(attributes = {}) {
    return Object.assign(this, this.constructor.defaults, attributes);
  }

  toJSON() {
    return { ...this };
  }
}

module.exports = Model;
