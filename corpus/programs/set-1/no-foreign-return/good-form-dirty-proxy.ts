import assert from 'node:assert';

class ProfileForm {
  nickname = '';
  bio = '';
  private changed = new Set<string>();

  constructor() {
    return new Proxy(this, {
      set(target, key, value) {
        target.changed.add(String(key));
        return Reflect.set(target, key, value);
      },
    });
  }

  dirtyFields(): string[] {
    return [...this.changed];
  }
}

const form = new ProfileForm();
form.bio = 'Likes maps';
assert.ok(form instanceof ProfileForm);
assert.deepStrictEqual(form.dirtyFields(), ['bio']);
