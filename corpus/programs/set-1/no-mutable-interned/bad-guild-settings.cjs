const assert = require('node:assert');

const defaultSettings = { prefix: '!', language: 'en', welcome: true };
const guilds = new Map();

function settingsFor(guildId) {
  if (!guilds.has(guildId)) {
    guilds.set(guildId, defaultSettings); // the bug
  }
  return guilds.get(guildId);
}

function onMessage({ guildId, content }) {
  const settings = settingsFor(guildId);
  if (!content.startsWith(settings.prefix)) return null;
  const [command, arg] = content.slice(settings.prefix.length).split(' ');
  if (command === 'prefix') {
    settings.prefix = arg; // the bug
    return `Prefix is now ${arg}`;
  }
  return command === 'ping' ? 'pong' : null;
}

assert.strictEqual(onMessage({ guildId: 'chess', content: '!ping' }), 'pong');
onMessage({ guildId: 'baking', content: '!prefix ?' });
assert.strictEqual(onMessage({ guildId: 'chess', content: '!ping' }), null);
