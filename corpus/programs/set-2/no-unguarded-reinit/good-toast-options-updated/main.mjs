import assert from 'node:assert';
import { useToaster } from './use-toaster.mjs';

useToaster().show('Saved');
useToaster({ position: 'bottom' }).show('Copied');
assert.deepStrictEqual(useToaster().shown, ['top: Saved', 'bottom: Copied']);
assert.strictEqual(useToaster().options.position, 'bottom');
