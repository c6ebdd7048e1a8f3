local t = require('support')

t.test('a system that is not basic gets a warning', function()
  t.open({ 'alphabet a b', 'system T { ab -> ba }' })
  local warning = t.await_diagnostic('not-basic')
  t.equal({ warning.lnum, warning.col, warning.severity }, { 1, 11, vim.diagnostic.severity.WARN })
end)

t.test('K shows the sizes of the automata', function()
  t.open({ 'let E = (a+b)*abb' })
  vim.cmd('normal wK')
  local hover = t.float()
  assert(hover:match('\nMinimal +4 +8\n'), hover)
end)

t.test('a code action inserts an automaton that checks clean', function()
  t.open({ 'let E = (ε+b)*abb # é𝔸' })
  t.choose('minimal automaton')
  vim.cmd('normal! w')
  vim.lsp.buf.code_action()
  local name = t.await('automaton', function() return t.text():match('\nautomaton (%S+)') end)
  vim.fn.append('$', ('assert %s == E'):format(name))
  vim.cmd('silent write')
  local report = vim.fn.system({ 'regalia', 'check', '--json', vim.fn.expand('%') })
  t.equal({ vim.v.shell_error, report }, { 0, '' })
end)

t.test('an assert turns from failed to passed', function()
  t.open({ 'let E = (ε+a)b*', 'assert ba in E' })
  t.equal(t.await_diagnostic('assertion-failed').lnum, 1)
  vim.api.nvim_buf_set_text(0, 0, #'let E = (ε+a)b*', 0, #'let E = (ε+a)b*', { 'a' })
  vim.fn.append('$', 'show E == b*a + ab*a')
  if t.has_hints then
    t.await_hint(2, '✓')
    t.await_hint(3, '✓')
  else
    t.contains(t.await_diagnostic('show').message, 'true')
  end
  t.await('end of the failure', function() return not t.diagnostic('assertion-failed') end)
end)

t.test('show is a hint or else a diagnostic, never both', function()
  t.open({ 'let E = ab*', 'show Words(E, 3)', 'assert b in E' })
  t.await_diagnostic('assertion-failed')
  if t.has_hints then
    t.await_hint(1, '2 states')
    t.await_hint(2, 'abb')
    t.await_hint(3, '✗ false: the word dies at letter 1, b')
    t.equal(t.diagnostic('show'), nil)
  else
    t.contains(t.await_diagnostic('show').message, 'abb')
  end
end)

local function await_lenses(count)
  t.await(count .. ' lenses', function()
    return #vim.lsp.codelens.get(vim.lsp.codelens.enable and { bufnr = 0 } or 0) == count
  end)
end

t.test('lenses follow the text, and test and explain; a code action exports', function()
  t.open({ 'let E = ab*' })
  await_lenses(2)
  vim.fn.append(0, 'let F = c')
  vim.cmd('doautocmd TextChanged | 2')
  await_lenses(4)

  t.choose('Test a word')
  vim.ui.input = function(_, on_confirm) on_confirm('abb') end
  vim.lsp.codelens.run()
  assert(t.float():match('^true\n'))

  t.choose('Show the steps')
  vim.lsp.codelens.run()
  t.contains(t.split('markdown'), 'ab*')

  t.choose('Export', 'dot')
  vim.lsp.buf.code_action()
  t.contains(t.split('dot'), 'digraph')
end)

t.test('the preview is a code action too', function()
  local viewed = t.viewer()
  t.open({ 'let E = ab*' })
  t.choose('Preview')
  vim.lsp.buf.code_action()
  t.contains(viewed(), '<svg')
end, { needs = 'dot' })

t.test('omnifunc completes a name', function()
  t.open({ 'let Palindromic = aba', 'show Palin' })
  vim.fn.timer_start(20, function(timer)
    if vim.fn.getline(2) ~= 'show Palin' or vim.fn.pumvisible() == 1 then
      vim.fn.timer_stop(timer)
      vim.api.nvim_input('<Esc>')
    end
  end, { ['repeat'] = -1 })
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes('GA<C-X><C-O>', true, false, true), 'tx!', false)
  t.equal(vim.fn.getline(2), 'show Palindromic')
end)

t.test('CTRL-] goes to the definition', function()
  t.open({ 'let Short = a', 'show Short' })
  t.await('jump', function()
    pcall(vim.cmd, 'silent! normal! G$\29') -- Neovim gives the server only a second
    return vim.fn.line('.') == 1
  end)
end)

t.test('one server has the files of all folders', function()
  local first = t.open({ 'let E = a' })
  vim.fn.mkdir('other')
  t.equal(t.open({ 'show F' }, 'other/é#%.rgl').id, first.id)
  t.await_diagnostic('undefined-name')
  t.equal(#t.clients(), 1)
end)

t.test('a file is still checked after :saveas and :edit', function()
  t.open({ 'let E = a' })
  vim.cmd('silent saveas renamed.rgl')
  vim.fn.append('$', 'assert b in E')
  t.await_diagnostic('assertion-failed')
  vim.cmd('silent edit!')
  vim.fn.append('$', 'show F')
  t.equal(t.await_diagnostic('undefined-name').lnum, 1)
  t.equal(t.diagnostic('assertion-failed'), nil)
end)

for _, naming in ipairs({ 'file', 'write' }) do
  t.test('a new buffer is checked once :' .. naming .. ' names it', function()
    vim.cmd('setfiletype rgl')
    vim.fn.setline(1, 'assert a in b')
    t.contains(t.message(), 'needs a name')
    vim.cmd('silent ' .. naming .. ' scratch')
    t.await_diagnostic('assertion-failed')
  end)
end

t.test(':edit starts a server that has stopped', function()
  local first = t.open({ 'assert a in b' })
  t.await_diagnostic('assertion-failed')
  require('regalia.client').call(first, 'stop')
  t.await('end of the server', function() return #t.clients() == 0 and #vim.diagnostic.get(0) == 0 end)
  vim.cmd('silent edit')
  t.await_diagnostic('assertion-failed')
end)
