// The TextMate grammar, run by the library that VS Code uses.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

const read = (path) => readFileSync(new URL(path, import.meta.url));
await oniguruma.loadWASM(read("../node_modules/vscode-oniguruma/release/onig.wasm"));
const definition = JSON.parse(read("../../../grammar/curve.tmLanguage.json"));
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async (scope) => (scope === definition.scopeName ? definition : null),
}).loadGrammar(definition.scopeName);

/** The pieces of a line whose scope starts with `scope`. */
function pieces(line, scope) {
  return grammar
    .tokenizeLine(line, textmate.INITIAL)
    .tokens.filter(({ scopes }) => scopes.at(-1).startsWith(scope))
    .map(({ startIndex, endIndex }) => line.slice(startIndex, endIndex));
}

test("statement words count only at the start of a statement, in any case", () => {
  const line = "Let genus = 2; EXPAND curve at (0, genus) order 5";
  assert.deepEqual(pieces(line, "storage"), ["Let"]);
  assert.deepEqual(pieces(line, "keyword.control"), ["EXPAND", "at", "order"]);
});

test("numbers are told from the digits of a name", () => {
  const line = "curve K(s, λ): 2c21 λ² + .75s^3 + i sqrt(2) # 4";
  assert.deepEqual(pieces(line, "constant"), ["2", "²", ".75", "3", "i", "2"]);
  assert.deepEqual(pieces(line, "support.function"), ["sqrt"]);
  assert.deepEqual(pieces(line, "comment"), ["# 4"]);
});
