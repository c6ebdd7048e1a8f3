-- Runs each test of *_test.lua in a Neovim of its own, against the `regalia` on PATH:
--
--   nvim --headless --clean -S editors/nvim/test/run.lua
--
-- REGALIA_TESTS, a Lua pattern, picks tests by name.
local script = vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p')
local folder = vim.fn.fnamemodify(script, ':h')
package.path = folder .. '/?.lua;' .. package.path
local t = require('support')

local function say(text)
  io.stdout:write(text, '\n')
  io.stdout:flush()
end

local function run_here(test)
  t.listen()
  test.run()
  t.expect_quiet()
  say('\npassed')
  return true
end

local function run_in_child(index, test)
  local home, output = vim.fn.tempname(), {}
  vim.fn.mkdir(home)
  local cmd = { vim.v.progpath, '--headless', '--clean', '-n', '-S', script }
  if not test.bare then
    vim.list_extend(cmd, { '--cmd', ('lua vim.opt.runtimepath:prepend(%q)'):format(t.plugin) })
  end
  local function collect(_, lines)
    vim.list_extend(output, lines)
  end
  local job = vim.fn.jobstart(cmd, {
    cwd = home,
    env = { REGALIA_TEST_INDEX = tostring(index), XDG_CACHE_HOME = home, XDG_STATE_HOME = home },
    stdin = 'null',
    stdout_buffered = true,
    stderr_buffered = true,
    on_stdout = collect,
    on_stderr = collect,
  })
  local status = vim.fn.jobwait({ job }, 3 * t.timeout)[1]
  vim.fn.jobstop(job)
  local passed = status == 0 and vim.tbl_contains(output, 'passed')
  say((passed and 'ok    ' or 'FAIL  ') .. test.name)
  if not passed then
    say(('      status %d\n      %s'):format(status, table.concat(output, '\n      ')))
  end
  return passed
end

local function main()
  for _, file in ipairs(vim.fn.readdir(folder)) do
    if file:match('_test%.lua$') then
      dofile(folder .. '/' .. file)
    end
  end
  if vim.env.REGALIA_TEST_INDEX then
    return run_here(t.tests[tonumber(vim.env.REGALIA_TEST_INDEX)])
  end
  assert(vim.fn.executable('regalia') == 1, 'there is no regalia on PATH')
  local ran, failed, version = 0, 0, vim.version()
  for index, test in ipairs(t.tests) do
    if test.needs and vim.fn.executable(test.needs) == 0 then
      say(('skip  %s (needs %s)'):format(test.name, test.needs))
    elseif test.name:match(vim.env.REGALIA_TESTS or '') then
      local passed = run_in_child(index, test)
      ran = ran + 1
      failed = failed + (passed and 0 or 1)
    end
  end
  say(('Neovim %d.%d.%d: %d tests, %d failed'):format(version.major, version.minor, version.patch, ran, failed))
  return ran > 0 and failed == 0
end

-- After startup, as a user would begin.
vim.schedule(function()
  local finished, result = xpcall(main, debug.traceback)
  if not finished then
    say(result)
  end
  vim.cmd(finished and result and 'qall!' or 'cquit!')
end)
