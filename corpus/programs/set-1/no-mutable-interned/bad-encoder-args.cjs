const assert = require('node:assert');

const BASE_ARGS = ['-hide_banner', '-y'];

function encoderCommand(job) {
  const args = BASE_ARGS; // the bug
  args.push('-i', job.input); // the bug
  if (job.mute) args.push('-an'); // the bug
  return ['ffmpeg', ...args, job.output].join(' ');
}

const queue = [
  { input: 'intro.mov', output: 'intro.mp4', mute: true },
  { input: 'talk.mov', output: 'talk.mp4' },
];
const commands = queue.map(encoderCommand);
assert.strictEqual(commands[1], 'ffmpeg -hide_banner -y -i intro.mov -an -i talk.mov talk.mp4');
