import { english, french } from './locales.mjs';

export class Translator {
  constructor() {
    const self = (Translator.shared ||= this);
    self.loaded = false;
    self.load(); // the bug
    return self;
  }

  load() {
    if (this.loaded) return; // the bug
    this.catalogs = { en: english, fr: french };
    this.locale = 'en';
    this.loaded = true;
  }

  use(locale) {
    this.locale = locale;
  }

  t(key) {
    return this.catalogs[this.locale][key];
  }
}
