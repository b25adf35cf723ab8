// The least that any linter on TypeScript's parser does: load it, and read, parse and visit each file.
const { readFileSync } = require('node:fs');
const ts = require('typescript');

const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
let nodes = 0;

function visit(node) {
  nodes++;
  ts.forEachChild(node, visit);
}

for (const path of JSON.parse(readFileSync(process.argv[2], 'utf8'))) {
  visit(ts.createSourceFile(path, readFileSync(path, 'utf8'), options));
}
console.log(`${nodes} nodes`);
