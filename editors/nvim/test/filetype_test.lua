local t = require('support')

t.test('syntax colours each kind of token', function()
  local cases = {
    { 'let E = Minimal(a^12)', { let = 'Statement', E = 'Name', Min = 'Function', ['12'] = 'Number' } },
    { 'show a # "b" in E', { ['#'] = 'Comment', b = 'Comment', E = 'Comment' } },
    { [[show "a#\"" in '#' + ε # c]], { ['#\\'] = 'Word', ['in'] = 'Keyword', ["'#"] = 'Letter' } },
    { 'show 10 + let + ∅', { ['10'] = '', let = '', ['+'] = 'Operator', ['∅'] = 'Constant' } },
    { 'show { a^n w^R | n mod 2 = 0 }', { n = 'Variable', R = 'Operator', mod = 'Keyword' } },
    { 'show {0,1} [^a] b{2,3} + mod', { ['0'] = '', a = '', ['2'] = 'Number', ['3'] = 'Number', mod = '' } },
    { 'tree T = not(true)', { tree = 'Statement', ['not'] = '', ['true'] = '' } },
    { 'twoway automaton A { final q; final -> q : a left }', { auto = 'Statement', ['final -'] = '' } },
    { 'pushdown automaton P { stack Z }', { pushdown = 'Statement', stack = 'Keyword' } },
    { '  pushdown + Regex(`#\\`) b', { pushdown = '', ['#'] = 'Pattern', b = '' } },
    { 'twoway automaton B { initial q; q -> q : a left }', { initial = 'Keyword', left = 'Keyword' } },
  }
  t.edit(vim.tbl_map(function(case) return case[1] end, cases))
  for lnum, case in ipairs(cases) do
    for text, group in pairs(case[2]) do
      local name = vim.fn.synIDattr(vim.fn.synID(lnum, case[1]:find(text, 1, true), 1), 'name')
      t.equal({ text, (name:gsub('^rgl', ''):gsub('Trees', '')) }, { text, group })
    end
  end
end)

t.test('= indents as the formatter does', function()
  local lines = {
    '# An open ( in a comment',
    "let E = '(' + (",
    'a + b',
    ')',
    ' + c',
    'automaton A {',
    'initial p',
    '# A comment',
    ' map -> p : "}"',
    '|   | a      |',
    '| p | {p, q} |',
    '}',
    'pushdown automaton P {',
    'stack Z',
    '}',
    'let R = Regex(`[(#`) +',
    ' pushdown',
    'grammar G {',
    'S -> aSb',
    '| c',
    '| ε',
    'T -> a',
    '}',
    'couple automaton Long {',
  }
  for i = 1, 250 do
    table.insert(lines, ('%d -> %d : (a, b)'):format(i, i + 1))
  end
  vim.list_extend(lines, { '}', 'show E' })
  t.edit(lines)
  vim.cmd('silent normal! gg=G')
  local indented = t.text()
  vim.fn.system({ 'regalia', 'fmt', '-w', vim.fn.expand('%') })
  t.equal(vim.v.shell_error, 0)
  t.equal(indented, table.concat(vim.fn.readfile(vim.fn.expand('%')), '\n'))
end)

t.test('typing indents items and continued lines', function()
  t.edit({})
  vim.cmd('normal! iautomaton A {\rfinal q\r}\rlet E = a +\rb^+\rlet F = x\rwhere P(x)\rshow E')
  t.equal(t.text(), 'automaton A {\n  final q\n}\nlet E = a +\n  b^+\nlet F = x\n  where P(x)\nshow E')
end)
