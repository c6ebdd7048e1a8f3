local t = require('support')

local function complete(line)
  return vim.fn.getcompletion(line, 'cmdline')
end

t.test(':Regalia test gives the verdict and the reason, for any word', function()
  t.edit({ [[let E = a*b + ε + "x |\"y" + '|']], 'ranked c/0 f/2', 'tree T = f(c, c)' })
  local verdicts = {
    { 'aab', 'true' },
    { 'a^3 b', 'true' },
    { 'ba', 'false' },
    { '""', 'true' },
    { [["x |\"y"]], 'true' },
    { 'x |"y', 'true' },
    { "'|'", 'true' },
    { 'b" | cquit', 'false' },
    { '%\\', 'false' },
  }
  for _, case in ipairs(verdicts) do
    vim.cmd('Regalia test ' .. case[1])
    t.equal({ case[1], t.float():match('^(%l+)\n%S') }, case)
  end
  vim.cmd('3')
  vim.cmd('Regalia test f(c, c)')
  assert(t.float():match('^true\n'))
end)

t.test('the subject is the name under the cursor', function()
  t.open({ 'let A = a', 'let B = b', 'let C = "ééé𝔸𝔸" + A + B' })
  vim.cmd('normal! GfA')
  vim.cmd('Regalia test b')
  assert(t.float():match('^false\n'))
end)

t.test(':Regalia claim gives the reason, and what each side does with a counterexample', function()
  t.open({ 'let E = a*', 'assert E == aa*', 'show b in E' })
  vim.cmd('Regalia claim')
  t.contains(t.message(), 'no claim on this line')
  vim.cmd('2')
  vim.cmd('Regalia claim')
  assert(t.float():match('^false\n`ε` is in `E` but not in `aa%*`\n\nE: .+\n\naa%*: the empty word is not'))
  vim.cmd('3')
  vim.cmd('Regalia claim')
  assert(t.float():match('^false\nthe word dies'))
end)

t.test(':Regalia words tests a list, which :Regalia assert writes down', function()
  t.open({ 'let E = é*' })
  vim.cmd('Regalia words éé, b')
  assert(t.float():match('^true   éé  %l.*\nfalse  b   the word dies'))
  vim.cmd('Regalia assert éé, b')
  t.await('assertions', function() return vim.fn.line('$') == 3 end)
  t.equal(vim.fn.getline(2, 3), { 'assert éé in E', 'assert b not in E' })
end)

t.test(':Regalia words and :Regalia table show a language as text', function()
  t.open({ 'let E = a + ab' })
  vim.cmd('Regalia words')
  t.equal(t.split('text'), 'a\nab')
  vim.cmd('Regalia table Position')
  assert(t.split('text'):match('^ +state +a +b +stands for\n→ +0 +1, 2'))
end)

t.test(':Regalia rewrite takes a match, goes back, and plays to the normal form', function()
  t.open({ 'system T { ab -> ba }' })
  vim.cmd('Regalia rewrite abab')
  t.await('the split', function() return vim.fn.getline('.') == '  ⟨ab⟩ab   ab → ba' end)
  local function shown() return table.concat(vim.fn.getline(3, '$'), '\n') end
  t.contains(shown(), 'Not basic: the right side ba overlaps')
  vim.cmd('normal j\r')
  t.await('the rewrite', function() return shown():find('ab⟨ab⟩   ab → ba\n  abba\n', 1, true) ~= nil end)
  vim.cmd('normal u')
  t.contains(shown(), '\n\n  abab\n')
  vim.cmd('normal p')
  t.contains(shown(), '  bbaa\n\nThis is a normal form')
  vim.cmd('normal q')
end)

t.test(':Regalia rewrite keeps letters of several characters apart', function()
  t.open({ "system T { 'ab' a -> b }" })
  vim.cmd("Regalia rewrite 'ab' a a b")
  t.await('the split', function() return vim.startswith(vim.fn.getline('.'), '  ⟨ab a⟩a b ') end)
end)

t.test(':Regalia explain shows the steps', function()
  t.open({ 'let E = (a+b)*a', 'assert ba in E' })
  vim.cmd('Regalia explain Determinize')
  t.contains(t.split('markdown'):lower(), 'subset')
  vim.cmd('2')
  vim.cmd('Regalia explain')
  t.contains(t.split('markdown'), 'ba')
end)

t.test(':Regalia emit writes a construction that can be saved', function()
  t.open({ 'let E = (a+b)*abb' })
  for construction, states in pairs({ [''] = '4', Position = '6' }) do
    vim.cmd('Regalia emit rgl ' .. construction)
    t.await('split', function() return vim.bo.buftype == 'nofile' end)
    vim.cmd('silent write! out.txt')
    t.split('rgl')
    t.equal(vim.trim(vim.fn.system({ 'regalia', 'eval', '-f', 'out.txt', 'States(E)' })), states)
  end
end)

t.test(':Regalia emit keeps to one split', function()
  t.open({ 'let E = a' })
  for _, format in ipairs({ 'dot', 'json' }) do
    vim.cmd('Regalia emit ' .. format)
    t.await(format, function() return vim.bo.filetype == format end)
    vim.cmd('wincmd k')
  end
  t.equal(vim.fn.winnr('$'), 2)
end)

t.test(':Regalia emit offers the formats that the server has', function()
  t.open({ 'let E = a' })
  vim.cmd('Regalia emit png')
  t.equal(t.message():match('there are (.*)'), table.concat(complete('Regalia emit '), ', '))
end)

t.test(':Regalia draw opens a picture, without a shell', function()
  local viewed = t.viewer()
  vim.o.shell = 'false'
  t.open({ 'let E = (a+b)*abb' })
  vim.cmd('Regalia draw')
  local _, minimal = viewed():gsub('class="node state', '')
  vim.cmd('Regalia draw Position')
  local _, position = viewed():gsub('class="node state', '')
  t.equal(position - minimal, 2)
end, { needs = 'dot' })

t.test(':Regalia draw says where the picture is if the viewer fails', function()
  local viewed = t.viewer(3)
  t.open({ 'let E = a' })
  vim.cmd('Regalia draw')
  viewed()
  t.equal(vim.fn.filereadable(t.message():match('failed; the picture is in (.*)')), 1)
end, { needs = 'dot' })

t.test(':Regalia completes its arguments', function()
  t.equal(complete('Regalia '), { 'test', 'claim', 'words', 'assert', 'rewrite', 'table', 'explain', 'emit', 'draw' })
  t.equal(complete('Rega e'), { 'explain', 'emit' })
  t.equal(complete('Regalia emit t'), { 'tikz', 'timbuk' })
  t.equal(complete('Regalia draw '), {})
  t.open({ 'let E = ab*' })
  for _, line in ipairs({ 'Regalia draw ', 'Regalia explain ', 'Regalia emit dot ' }) do
    t.await('completion', function() return vim.deep_equal(complete(line .. 'th'), { 'Thompson' }) end)
  end
  t.equal(complete('Regalia test '), {})
  t.equal(complete('Regalia draw Minimal '), {})
end)

t.test(':Regalia names each mistake', function()
  vim.cmd('Regalia draw')
  t.contains(t.message(), 'no .rgl file')
  t.open({ 'let E = a', '' })
  for line, message in pairs({
    [''] = 'a subcommand is missing',
    ['drew'] = '`drew` is no subcommand; there are test, claim, ',
    ['draw A B'] = 'write :Regalia draw [CONSTRUCTION]',
    ['explain Best'] = '`Best` is no construction',
  }) do
    vim.cmd('Regalia ' .. line)
    t.contains(t.message(), message)
  end
  vim.cmd('2')
  vim.cmd('Regalia explain')
  t.contains(t.message(), 'no definition here')
end)
