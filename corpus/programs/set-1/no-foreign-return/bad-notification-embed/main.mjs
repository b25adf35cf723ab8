import assert from 'node:assert';
import { WarningEmbed } from './warning-embed.mjs';

const embed = new WarningEmbed('Member muted');
assert.strictEqual(embed.data.title, 'Member muted');
assert.throws(() => embed.setReason('spam'), TypeError);
