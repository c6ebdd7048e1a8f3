import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import * as path from 'node:path';
import { test } from 'node:test';
import { loadWASM, OnigScanner, OnigString } from 'vscode-oniguruma';
import { INITIAL, parseRawGrammar, Registry } from 'vscode-textmate';
import snippets from '../../snippets.json';
import { extension, repository } from '../../tools/bundle';

const grammarFile = path.join(extension, 'syntaxes/rgl.tmLanguage.json');
const grammar = new Registry({
  onigLib: loadWASM(readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm'))).then(() => ({
    createOnigScanner: (patterns) => new OnigScanner(patterns),
    createOnigString: (text) => new OnigString(text),
  })),
  loadGrammar: () => Promise.resolve(parseRawGrammar(readFileSync(grammarFile, 'utf8'), grammarFile)),
}).loadGrammar('source.rgl');

/** Returns, for each line, the pieces whose scope starts with a prefix. */
async function scoped(text: string, prefix: string): Promise<string[][]> {
  const rgl = await grammar;
  assert.ok(rgl);
  let stack = INITIAL;
  return text.split('\n').map((line) => {
    const { tokens, ruleStack } = rgl.tokenizeLine(line, stack);
    stack = ruleStack;
    return tokens
      .filter(({ scopes }) => scopes.at(-1)?.startsWith(prefix))
      .map(({ startIndex, endIndex }) => line.slice(startIndex, endIndex));
  });
}

test('each statement of the conformance files starts with a keyword, and nothing is invalid', async () => {
  const folder = path.join(repository, 'testdata/conformance');
  const text = readdirSync(folder)
    .map((file) => readFileSync(path.join(folder, file), 'utf8'))
    .join('\n');
  const keywords = await scoped(text, 'keyword.control');
  const statements = [...text.split('\n').entries()].filter(([, line]) => /^[a-z]/.test(line));
  assert.ok(statements.length > 100);
  for (const [i, line] of statements) {
    assert.ok(line.startsWith(`${keywords[i]?.[0] ?? '?'} `), line);
  }
  assert.deepEqual((await scoped(text, 'invalid')).flat(), []);
});

const cases: [text: string, prefix: string, pieces: string[]][] = [
  ['let E = sin + let + in_ where not P(x)', 'keyword.control', ['let', 'where', 'not']],
  ['tree T = not(true)\nassert not ε in E', 'keyword.control', ['tree', 'assert', 'not', 'in']],
  ['tree T = not(true)\nshow ε + eps + steps', 'constant.language', ['ε', 'eps']],
  ['twoway automaton A { initial p; final -> left : a left }\nlet E = final', 'keyword.other', ['initial', 'left']],
  [`let E = '#' "\\"#" # note`, 'comment', ['# note']],
  ['pushdown automaton P { stack Z; stack -> p : (a, Z, Z) }', 'keyword.other', ['stack']],
  ['pushdown automaton P {}\nlet E = a +\n  pushdown', 'keyword.control', ['pushdown automaton', 'let']],
  ['show Regex(`#"\\`) # note', 'string', ['`#"\\`']],
  ['let E = "open\nlet F = a', 'string', ['"', 'open']],
  ['let E = 01^2 1{3,4}', 'constant.numeric', ['2', '3,4']],
  ['let E = {0,1}* 1^{2}', 'constant.numeric', ['2']],
  ['let E = { a^nb w^R | n mod 2 = 0 } [^a] + mod', 'variable', ['n']],
  ['let E = { w | |w| mod 2 = 0 } + mod', 'keyword.control', ['let', 'mod']],
  ['let E = { w^R | w in L }', 'entity.name', ['E', 'L']],
  ['let Été = Minimal(E)', 'entity.name', ['Été', 'Minimal', 'E']],
];
for (const [text, prefix, pieces] of cases) {
  test(`${prefix} in ${JSON.stringify(text)}`, async () =>
    assert.deepEqual((await scoped(text, prefix)).flat(), pieces));
}

test('each snippet, left as it is, has no error', () => {
  for (const { body } of Object.values(snippets)) {
    const defaults = new Map<string, string>();
    const input = body
      .join('\n')
      .replace(/\$\{(\d):([^}]*)\}|\$(\d)/g, (_, place?: string, text?: string, mirror?: string) => {
        defaults.set(place ?? '', text ?? '');
        return text ?? defaults.get(mirror ?? '') ?? '';
      });
    assert.doesNotThrow(
      () => execFileSync('go', ['run', './cmd/regalia', 'check', '-'], { cwd: repository, input, stdio: 'pipe' }),
      input,
    );
  }
});
