import assert from 'node:assert';

class ProfileForm {
  nickname = '';
  readonly touched = new Set<string>();

  constructor() {
    return new Proxy(this, {
      set(target, key, value) {
        target.touched.add(String(key));
        return Reflect.set(target, key, value);
      },
    });
  }

  isDirty(): boolean {
    return this.touched.size > 0;
  }
}

const form = new ProfileForm();
form.nickname = 'guest';
assert.ok(form instanceof ProfileForm);
assert.ok(form.isDirty());
