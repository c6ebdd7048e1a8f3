local t = require('support')

local function health()
  vim.cmd('checkhealth regalia')
  return t.await('report', function() return t.text():find('Drawing') and t.text() end)
end

local function hide_regalia()
  local path = vim.fn.exepath('regalia')
  vim.env.PATH = vim.fn.getcwd()
  return path
end

t.test('a missing program gives one message', function()
  hide_regalia()
  t.edit({ 'let E = a' }, 'one.rgl')
  t.edit({ 'let E = a' }, 'two.rgl')
  t.equal(t.message(), 'Regalia: cannot find the program `regalia`; see :help regalia-install')
  t.expect_quiet()
  vim.cmd('Regalia test a')
  t.contains(t.message(), 'cannot find the program')
  t.contains(health(), 'go install ./cmd/regalia')
end)

t.test(':checkhealth finds the program and the server', function()
  t.open({ 'let E = a' })
  local report = health()
  t.contains(report, vim.trim(vim.fn.system({ 'regalia', '--version' })))
  t.contains(report, 'the server is running')
  assert(not report:find('ERROR'), report)
end)

t.test('setup() by path loads all of the plugin, also for an open file', function()
  local path = hide_regalia()
  t.edit({ '# A comment', 'let E = a', 'assert b in E' })
  t.equal(pcall(require, 'regalia'), false)
  package.loaded.regalia = nil
  dofile(t.plugin .. '/lua/regalia/init.lua').setup({ cmd = { path, 'lsp' } })
  t.await_diagnostic('assertion-failed')
  t.equal({ vim.b.current_syntax, vim.bo.commentstring }, { 'rgl', '# %s' })
  vim.cmd('2')
  vim.cmd('Regalia test a')
  assert(t.float():match('^true\n'))
  vim.cmd('help regalia')
end, { bare = true })

t.test('setup() suffices after a late place on the runtime path', function()
  vim.opt.runtimepath:append(t.plugin)
  require('regalia').setup()
  t.open({ 'system T { ab -> ba }' })
  t.await_diagnostic('not-basic')
  t.equal(vim.fn.exists(':Regalia'), 2)
end, { bare = true })

t.test('setup() turns hints and lenses off, and show becomes a diagnostic', function()
  require('regalia').setup({ hints = false, lenses = false })
  t.open({ 'let E = ab*', 'show Words(E, 3)' })
  t.contains(t.await_diagnostic('show').message, 'abb')
  t.equal(t.has_hints and vim.lsp.inlay_hint.is_enabled({ bufnr = 0 }), false)
  if vim.lsp.codelens.enable then
    t.equal(vim.lsp.codelens.is_enabled({ bufnr = 0 }), false)
  else
    t.equal(vim.lsp.codelens.get(0), {})
  end
end)

for _, moment in ipairs({ 'starting', 'running' }) do
  t.test('settings reach a server that is ' .. moment, function()
    local open = moment == 'running' and t.open or t.edit
    open({ 'assert States(Minimal((a+b)*a(a+b)^6)) == 128' })
    require('regalia').setup({ settings = { limits = { states = 20 } } })
    t.await_diagnostic('too-large')
    t.await('single server', function() return #t.clients() == 1 end)
  end)
end

if vim.fn.has('nvim-0.11') == 1 then
  t.test('vim.lsp.config() names the program, and adds an on_attach', function()
    vim.lsp.config('regalia', {
      cmd = { hide_regalia(), 'lsp' },
      on_attach = function() vim.notify('attached') end,
    })
    t.open({ 'assert a in a' })
    t.equal(t.message(), 'attached')
    t.await_hint(1, '✓')
  end)
end

t.test('setup() names a wrong option', function()
  for message, options in pairs({
    ['`hint` is no option'] = { hint = false },
    ['`cmd` must be a list'] = { cmd = 'regalia lsp' },
    ['`lenses` must be a boolean'] = { lenses = 0 },
  }) do
    t.contains(select(2, pcall(require('regalia').setup, options)), message)
  end
end)

t.test('the help tags are current, and each link leads somewhere', function()
  local help = vim.fn.readfile(t.plugin .. '/doc/regalia.txt')
  vim.fn.writefile(help, 'regalia.txt')
  vim.cmd('helptags .')
  t.equal(vim.fn.readfile(t.plugin .. '/doc/tags'), vim.fn.readfile('tags'))
  vim.cmd('help regalia-install')
  t.contains(vim.fn.getline('.'), '*regalia-install*')
  for link in table.concat(help, '\n'):gmatch('|([^ |\n]+)|') do
    assert(#vim.fn.taglist('\\V\\^' .. link .. '\\$') > 0, link)
  end
end)
