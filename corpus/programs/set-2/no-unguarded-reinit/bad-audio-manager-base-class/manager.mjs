export class Manager {
  static getInstance() {
    if (!Object.hasOwn(this, '_instance')) {
      this._instance = new this();
    }
    this._instance.awake(); // the bug
    return this._instance;
  }

  awake() {}
}
