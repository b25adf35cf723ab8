const assert = require('node:assert');
const { CommandRegistry } = require('./registry.cjs');

CommandRegistry.getInstance().register({ name: 'deploy', summary: 'Publish the site' });
const help = CommandRegistry.getInstance().names();
assert.deepStrictEqual(help, ['build', 'clean', 'deploy', 'build', 'clean']);
