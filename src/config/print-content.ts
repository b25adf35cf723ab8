// The entry of the process that `contentOfNow` starts. It answers on descriptor 3, as the config may print.
import { writeFileSync } from 'node:fs';
import { causeOf } from '../system/user-error.js';
import { contentOf, type Printed } from './content.js';

let answer: string;
try {
  answer = JSON.stringify({ content: await contentOf(process.argv[2]!) } satisfies Printed);
} catch (error) {
  answer = JSON.stringify({ failure: causeOf(error) } satisfies Printed);
}
writeFileSync(3, answer);
// The config may have left a timer running.
process.exit();
