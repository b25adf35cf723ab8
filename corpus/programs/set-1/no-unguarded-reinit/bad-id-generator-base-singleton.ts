import assert from 'node:assert';

abstract class Singleton {
  private static instances = new Map<Function, Singleton>();

  static getInstance<T extends Singleton>(this: new () => T): T {
    let instance = Singleton.instances.get(this);
    if (!instance) {
      instance = new this();
      Singleton.instances.set(this, instance);
    }
    instance.onCreate(); // the bug
    return instance as T;
  }

  protected abstract onCreate(): void;
}

class EntityIds extends Singleton {
  private nextId!: number;

  protected onCreate(): void {
    this.nextId = 1;
  }

  allocate(): number {
    return this.nextId++;
  }
}

const spawn = (kind: string) => ({ kind, id: EntityIds.getInstance().allocate() });

assert.strictEqual(spawn('goblin').id, spawn('dragon').id);
