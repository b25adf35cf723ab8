import { loadCatalog } from './catalog';

export class Translator {
  private messages: Record<string, string> = {};

  constructor(readonly locale: string) {
    const ready = loadCatalog(locale).then((messages) => {
      this.messages = messages;
      return this;
    });
    return ready as unknown as Translator; // the bug
  }

  t(key: string): string {
    return this.messages[key] ?? key;
  }
}
