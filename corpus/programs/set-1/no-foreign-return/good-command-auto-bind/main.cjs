const assert = require('node:assert');
const DeployCommand = require('./deploy-command.cjs');

const command = new DeployCommand('staging');
assert.ok(command instanceof DeployCommand);
assert.deepStrictEqual(['api'].map(command.run), ['Deploying api to staging']);
