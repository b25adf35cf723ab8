// Stands in for one rule, so that the hosts are tested apart from what the real rules hold to be harmful.
// It reports each statement `harmful;` and `possible;`.
import { rules } from '../../dist/rules/index.js';

const rule = rules['no-constructor-bypass'];
const [messageId] = Object.keys(rule.messages);

rule.check = (file) =>
  file.statements
    .filter((statement) => /^(harmful|possible);$/.test(statement.getText(file)))
    .map((at) => ({ at, messageId, values: {}, onlyPossible: at.getText(file) === 'possible;' }));
