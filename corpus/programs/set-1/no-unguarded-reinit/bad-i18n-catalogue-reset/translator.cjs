function Translator(locale) {
  this.locale = locale;
}

Translator.prototype.bootstrap = function (base) {
  this.messages = Object.assign({}, base);
  return this;
};

Translator.prototype.extend = function (messages) {
  Object.assign(this.messages, messages);
};

Translator.prototype.t = function (key) {
  return this.messages[key] || key;
};

module.exports = Translator;
