import assert from 'node:assert';

async function loadMessages(locale: string): Promise<Record<string, string>> {
  return locale === 'fr' ? { greeting: 'Bonjour' } : { greeting: 'Hello' };
}

class Translator {
  private messages: Record<string, string> = {};

  constructor(readonly locale: string) {
    return (async () => { // the bug
      this.messages = await loadMessages(locale);
      return this;
    })() as unknown as Translator;
  }

  t(key: string): string {
    return this.messages[key] ?? key;
  }
}

const i18n = new Translator('fr');
assert.strictEqual(i18n.locale, undefined);
assert.throws(() => i18n.t('greeting'), TypeError);
