import assert from 'node:assert';
import { Translator } from './translator.mjs';

const picker = new Translator();
picker.use('fr');
assert.strictEqual(picker.t('save'), 'Enregistrer');
assert.strictEqual(new Translator().t('save'), 'Save');
