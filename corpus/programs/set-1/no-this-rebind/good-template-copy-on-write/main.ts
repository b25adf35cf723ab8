import assert from 'node:assert';
import { Campaign } from './campaign';
import { Template } from './template';

const shared = new Template('Newsletter');
shared.published = true;
const campaign = new Campaign(shared);
campaign.rename('Spring sale');
assert.strictEqual(campaign.template.subject, 'Spring sale');
assert.strictEqual(shared.subject, 'Newsletter');
