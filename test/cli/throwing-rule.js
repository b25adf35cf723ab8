// Loaded with `node --import`, this breaks one rule for the whole process.
import { rules } from '../../dist/rules/index.js';

rules['no-this-rebind'].check = () => {
  throw new Error('broken on purpose');
};
