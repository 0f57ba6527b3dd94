// Run by `run`. Loads the extension in the folder that is named, as VS Code does, and checks the colours against it.
'use strict';
const assert = require('assert');
const fs = require('fs');
const path = require('path');
const oniguruma = require('vscode-oniguruma');
const textmate = require('vscode-textmate');

const read = (...names) => fs.readFileSync(path.join(...names), 'utf8');
const colours = {
  'markup.heading': 'card', 'comment.line': 'comment', 'entity.name': 'label', 'keyword.control': 'directive',
  'constant.numeric': 'number', 'storage.type': 'instruction', 'variable.language': 'register',
  'string.quoted': 'string', 'support.function': 'function', 'variable.other': 'variable',
};

async function check(folder) {
  const {languages, grammars, problemMatchers} = JSON.parse(read(folder, 'package.json')).contributes;
  assert.equal(grammars[0].language, languages[0].id);
  assert.equal(JSON.parse(read(folder, languages[0].configuration)).comments.lineComment, '.');
  assert.deepEqual(new RegExp(problemMatchers[0].pattern.regexp).exec(read('messages').split('\n')[0]).slice(1),
                   ['my fault.asm', '2', 'error', 'division by zero [T]']);

  await oniguruma.loadWASM(fs.readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm')));
  for (const [i, {scopeName, path: file}] of grammars.entries()) {
    const registry = new textmate.Registry({
      onigLib: Promise.resolve(oniguruma),
      loadGrammar: async () => textmate.parseRawGrammar(read(folder, file), file),
    });
    checkSample(await registry.loadGrammar(scopeName), languages[i].extensions[0]);
  }
}

function checkSample(grammar, ending) {
  const lines = read(`sample${ending}`).split('\n');
  let state = textmate.INITIAL;
  const tokens = lines.map(line => {
    const result = grammar.tokenizeLine(line, state);
    state = result.ruleStack;
    return result.tokens;
  });
  for (const row of read(`colours${ending}.txt`).trim().split('\n')) {
    const [line, text, wanted] = row.split(' ');
    const {scopes} = tokens[line - 1].find(each => each.endIndex > lines[line - 1].indexOf(text));
    const found = scopes.length > 1 ? colours[scopes.at(-1).split('.', 2).join('.')] : 'plain';
    assert.equal(found, wanted, `${row}: ${scopes}`);
  }
}

check(process.argv[2]);
