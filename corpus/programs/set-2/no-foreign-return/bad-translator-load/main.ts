import assert from 'node:assert';
import { Translator } from './translator';

const french = new Translator('fr');
assert.ok(!(french instanceof Translator));
assert.throws(() => french.t('save'), TypeError);
