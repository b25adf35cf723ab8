import type { EventEmitter } from 'node:events';

export class Autosave {
  private static byDocument = new WeakMap<EventEmitter, Autosave>();
  revisions: string[] = [];

  static of(doc: EventEmitter): Autosave {
    let autosave = Autosave.byDocument.get(doc);
    if (!autosave) {
      autosave = new Autosave();
      Autosave.byDocument.set(doc, autosave);
    }
    autosave.attach(doc); // the bug
    return autosave;
  }

  private attach(doc: EventEmitter) {
    doc.off('change', this.save.bind(this)); // the bug
    doc.on('change', this.save.bind(this));
  }

  private save(text: string) {
    this.revisions.push(text);
  }
}
