import assert from 'node:assert';

const EDITABLE = ['displayName', 'bio', 'locale'];

class Profile {
  displayName = 'guest';
  bio = '';
  locale = 'en';
  version = 0;

  update(body) {
    let that = this;
    const changes = Object.fromEntries(
      Object.entries(body).filter(([key]) => EDITABLE.includes(key)),
    );
    that = { ...that, ...changes }; // the bug
    that.version += 1;
    return { status: 200, version: that.version };
  }
}

const profile = new Profile();
assert.deepStrictEqual(profile.update({ locale: 'de' }), { status: 200, version: 1 });
assert.strictEqual(profile.locale, 'en');
