import assert from 'node:assert';
import { EventEmitter } from 'node:events';

const topics = new Map();

function joinTopic(name, onMessage) {
  let topic = topics.get(name);
  if (!topic) {
    topic = new EventEmitter();
    topics.set(name, topic);
  }
  topic.on('message', onMessage);
  return topic;
}

const seen = [];
joinTopic('builds', (text) => seen.push(`badge:${text}`));
const builds = joinTopic('builds', (text) => seen.push(`toast:${text}`));
builds.emit('message', 'passed');
assert.deepStrictEqual(seen, ['badge:passed', 'toast:passed']);
