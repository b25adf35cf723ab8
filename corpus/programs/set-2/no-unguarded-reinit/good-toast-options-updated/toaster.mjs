export class Toaster {
  options = { position: 'top', duration: 3000 };
  shown = [];

  configure(options) {
    this.options = { ...this.options, ...options };
  }

  show(text) {
    this.shown.push(`${this.options.position}: ${text}`);
  }
}
