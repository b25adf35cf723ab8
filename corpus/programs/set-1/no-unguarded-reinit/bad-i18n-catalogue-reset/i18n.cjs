var Translator = require('./translator.cjs');

var BASE = { en: { ok: 'OK' }, fr: { ok: 'Valider' } };
var cache = {};

module.exports = function i18n(locale) {
  if (!(locale in cache)) {
    cache[locale] = new Translator(locale);
  }
  return cache[locale].bootstrap(BASE[locale]); // the bug
};
