import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { DataTypes, Model, Sequelize } from 'sequelize';
import { describe, expect, test } from 'vitest';
import { fixturesRoot } from './support/cases.js';
import { lintSource, ruleOf } from './support/lint.js';

const modelWith = (member) => `class User extends Model { ${member} }`;

function instanceWith(member) {
  const User = runInNewContext(`(${modelWith(member)})`, { Model });
  // Building a row needs no database, so an empty object can stand in for the driver.
  User.init({ email: DataTypes.STRING }, { sequelize: new Sequelize({ dialect: 'sqlite', dialectModule: {} }) });
  return new User({ email: 'ada@example.com' });
}

const hidden = [
  ['isNewRecord', 'what the constructor sets'],
  ['dataValues', 'what the constructor sets'],
  ['save', 'a method'],
  ['sequelize', 'an accessor'],
];

test.each([...hidden, ['email', 'an attribute']])('a bare field `%s` does lose %s', (name) => {
  expect(instanceWith('')[name]).toBeDefined();
  expect(instanceWith(`${name};`)[name]).toBeUndefined();
});

test.each(['id', 'createdAt', 'updatedAt'])('Sequelize adds an accessor `%s` by itself', (name) => {
  expect(Object.getOwnPropertyDescriptor(Object.getPrototypeOf(instanceWith('')), name).set).toBeDefined();
});

test('a field with an initialiser keeps what is assigned to it out of the row', () => {
  const user = Object.assign(instanceWith("email = '';"), { email: 'grace@example.com' });
  expect(user.toJSON().email).toBe('ada@example.com');
});

describe.each([
  ['user.ts', "import { Model } from 'sequelize';", '!: never;'],
  ['user.mjs', "import { Model } from 'sequelize';", ';'],
  ['user.cjs', "const { Model } = require('sequelize');", ';'],
])('%s', (file, header, bare) => {
  const lint = (member) => lintSource(`${header}\n${modelWith(member)}`, join(fixturesRoot, file));

  test.each(hidden)("a bare field `%s` is reported, with the cause in sequelize's JavaScript", async (name) => {
    const messages = await lint(name + bare);
    expect(messages.map(ruleOf)).toEqual(['no-field-clobber']);
    expect(messages[0].related.map(({ filePath }) => filePath)).toContainEqual(expect.stringMatching(/model\.js$/));
  });

  const lintModel = (member) => {
    const source = `${header}\n${modelWith(member)}\nUser.init({ email: 'TEXT' }, {});`;
    return lintSource(source, join(fixturesRoot, file));
  };

  test('a bare field for an attribute is reported, with the attribute as its cause', async () => {
    const messages = await lintModel(`email${bare}`);
    expect(messages.map(ruleOf)).toEqual(['no-field-clobber']);
    expect(messages[0].related.map(({ line }) => line)).toEqual([3]);
  });

  test('so is one for an attribute that Sequelize adds, and one with an initialiser', async () => {
    for (const member of [`id${bare}`, `createdAt${bare}`, "email = '';"]) {
      expect((await lintModel(member)).map(ruleOf), member).toEqual(['no-field-clobber']);
    }
  });

  test('a field that is no attribute is not reported', async () => {
    expect(await lintModel(`draft${bare}`)).toEqual([]);
    expect(await lintModel('draft = false;')).toEqual([]);
  });
});
