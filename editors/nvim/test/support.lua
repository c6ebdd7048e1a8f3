-- What the tests share. Each runs in a fresh Neovim, in an empty folder.
local t = {
  tests = {},
  messages = {},
  timeout = 60000, -- milliseconds; only a failing test waits so long
  plugin = vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p:h:h'),
  has_hints = vim.fn.has('nvim-0.10') == 1,
}

-- Options: `bare` leaves the plugin off 'runtimepath', and `needs` names a program.
function t.test(name, run, options)
  table.insert(t.tests, vim.tbl_extend('error', { name = name, run = run }, options or {}))
end

function t.equal(got, want)
  if not vim.deep_equal(got, want) then
    error(('got %s, want %s'):format(vim.inspect(got), vim.inspect(want)), 2)
  end
end

function t.contains(text, part)
  if not text:find(part, 1, true) then
    error(('%q is not in:\n%s'):format(part, text), 2)
  end
end

function t.await(what, condition)
  local value
  vim.wait(t.timeout, function()
    value = condition()
    return value and true or false
  end, 20)
  return value or error(('no %s; %s'):format(what, vim.inspect({ t.messages, vim.diagnostic.get() })), 2)
end

function t.listen()
  vim.notify = function(message)
    table.insert(t.messages, message)
  end
  vim.deprecate = function(name)
    vim.notify(debug.traceback(name .. ' is deprecated'))
  end
end

-- Takes the next message. One that no test takes is a failure.
function t.message()
  return t.await('message', function() return table.remove(t.messages, 1) end)
end

-- Lets all that has been scheduled run.
function t.settle()
  local done = false
  vim.schedule(function() done = true end)
  t.await('turn of the event loop', function() return done end)
end

function t.expect_quiet()
  t.settle()
  t.equal(t.messages, {})
  local history = vim.fn.execute('messages')
  assert(not history:match('E%d+:') and not history:match('[Ee]rror'), history)
end

function t.clients()
  return vim.tbl_values((vim.lsp.get_clients or vim.lsp.get_active_clients)())
end

function t.attached()
  return t.await('server', function() return require('regalia.client').find(vim.api.nvim_get_current_buf()) end)
end

function t.edit(lines, name)
  vim.fn.writefile(lines, name or 'a b.rgl')
  vim.cmd('edit ' .. vim.fn.fnameescape(name or 'a b.rgl'))
end

function t.open(lines, name)
  t.edit(lines, name)
  return t.attached()
end

function t.text(bufnr)
  return table.concat(vim.api.nvim_buf_get_lines(bufnr or 0, 0, -1, true), '\n')
end

function t.diagnostic(code)
  return vim.tbl_filter(function(d) return (d.code or d.user_data.lsp.code) == code end, vim.diagnostic.get(0))[1]
end

function t.await_diagnostic(code)
  return t.await(code .. ' diagnostic', function() return t.diagnostic(code) end)
end

function t.await_hint(line, part)
  t.await(('hint %q'):format(part), function()
    return vim.tbl_filter(function(hint)
      return hint.inlay_hint.position.line == line - 1 and hint.inlay_hint.label:find(part, 1, true)
    end, vim.lsp.inlay_hint.get({ bufnr = 0 }))[1]
  end)
end

-- Returns the text of the next floating window, and closes it.
function t.float()
  local window = t.await('floating window', function()
    return vim.tbl_filter(function(w) return vim.api.nvim_win_get_config(w).relative ~= '' end,
      vim.api.nvim_list_wins())[1]
  end)
  local text = t.text(vim.api.nvim_win_get_buf(window))
  vim.api.nvim_win_close(window, true)
  return text
end

-- Returns the text of the next split, and closes it.
function t.split(filetype)
  t.await('split', function() return vim.bo.buftype == 'nofile' end)
  t.equal(vim.bo.filetype, filetype)
  local text = t.text()
  vim.cmd('normal q')
  t.equal(vim.bo.buftype, '')
  return text
end

-- Answers the next menus, each with the first entry that holds the given text.
function t.choose(...)
  local answers = { ... }
  vim.ui.select = function(items, options, on_choice)
    local answer, labels = table.remove(answers, 1), vim.tbl_map(options.format_item or tostring, items)
    for i, label in ipairs(labels) do
      if label:find(answer, 1, true) then
        return on_choice(items[i], i)
      end
    end
    vim.notify(('%q is not among %s'):format(answer, vim.inspect(labels)))
  end
end

-- Puts a viewer first on PATH. Returns a function that waits for the picture it is given.
function t.viewer(status)
  vim.fn.mkdir('bin', 'p')
  for _, name in ipairs({ 'bin/xdg-open', 'bin/open' }) do
    vim.fn.writefile({ '#!/bin/sh', 'cp "$1" viewing && mv viewing viewed', 'exit ' .. (status or 0) }, name)
    vim.fn.setfperm(name, 'rwx------')
  end
  vim.env.PATH = vim.fn.getcwd() .. '/bin:' .. vim.env.PATH
  return function()
    t.contains(t.message(), 'opening')
    t.await('picture', function() return vim.fn.filereadable('viewed') == 1 end)
    local picture = table.concat(vim.fn.readfile('viewed'), '\n')
    vim.fn.delete('viewed')
    return picture
  end
end

return t
