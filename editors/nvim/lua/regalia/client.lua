---Finds the server, says why there is none, and sends it requests.
local config = require('regalia.config')
local display = require('regalia.display')

local M = {}

---How long a command waits for a server that is still starting, in milliseconds.
local startup_timeout = 10000

local told_of_missing_program = false

---Returns whether a buffer has a name. Neovim identifies documents by name, so one without cannot be checked.
---@param bufnr integer
---@return boolean
function M.is_named(bufnr)
  return vim.api.nvim_buf_get_name(bufnr) ~= ''
end

---Returns what to tell the user if the server's program cannot be found.
---@return string? problem
---@return string? remedy
function M.missing_program()
  local cmd = config.current().cmd
  if type(cmd) == 'table' and vim.fn.executable(cmd[1]) == 0 then
    return ('cannot find the program `%s`'):format(cmd[1]), 'see :help regalia-install'
  end
end

---Returns the client that is attached to a buffer, or to any, once it has started.
---@param bufnr? integer
---@return vim.lsp.Client?
function M.find(bufnr)
  for _, client in pairs((vim.lsp.get_clients or vim.lsp.get_active_clients)()) do
    local attached = not bufnr or vim.lsp.buf_is_attached(bufnr, client.id)
    if client.name == 'regalia' and attached and not M.call(client, 'is_stopped') then
      return client
    end
  end
end

---Calls a function of a client. They are methods from Neovim 0.11 on.
---@param client vim.lsp.Client
---@param name string
---@param ... any
---@return any
function M.call(client, name, ...)
  if config.native then
    return client[name](client, ...)
  end
  return client[name](...)
end

---Returns why a buffer can have no server, if it cannot.
---@param bufnr integer
---@return string?
local function why_no_server(bufnr)
  if vim.bo[bufnr].filetype ~= 'rgl' or vim.bo[bufnr].buftype ~= '' then
    return 'this is no .rgl file'
  elseif not M.is_named(bufnr) then
    return 'this buffer needs a name to be checked; try :file scratch.rgl'
  end
  local problem, remedy = M.missing_program()
  return problem and problem .. '; ' .. remedy
end

---Returns the client of a buffer, or tells the user why there is none.
---@param bufnr integer
---@return vim.lsp.Client?
function M.wait_for(bufnr)
  local why = not M.find(bufnr) and why_no_server(bufnr)
  if not why then
    local started = vim.wait(startup_timeout, function() return M.find(bufnr) ~= nil end, 20)
    if started then
      return M.find(bufnr)
    end
  end
  display.error(why or 'the server is not running; :edit starts it, and :checkhealth regalia may say more')
end

---Sets the filetype again, which runs the ftplugin and so attaches the server.
---@param bufnr integer
local function reset_filetype(bufnr)
  vim.api.nvim_buf_call(bufnr, function()
    vim.cmd('setlocal filetype=rgl')
  end)
end

---Attaches the server to an unnamed buffer once it gets a name.
---@param bufnr integer
local function attach_when_named(bufnr)
  -- Not local to the buffer: :write drops such autocommands as it gives the name.
  local group = vim.api.nvim_create_augroup('regalia.unnamed.' .. bufnr, {})
  vim.api.nvim_create_autocmd({ 'BufFilePost', 'BufWritePost' }, {
    group = group,
    nested = true,
    callback = function(event)
      if event.buf == bufnr and M.is_named(bufnr) and vim.bo[bufnr].filetype == 'rgl' then
        vim.api.nvim_clear_autocmds({ group = group })
        reset_filetype(bufnr)
      end
    end,
  })
end

---Attaches the server to a buffer, or tells the user why it cannot.
---@param bufnr integer
function M.open(bufnr)
  if not M.is_named(bufnr) and vim.bo[bufnr].buftype == '' then
    attach_when_named(bufnr)
  end
  -- Deferred, so that a later call of setup() still applies, and no startup message overwrites ours.
  vim.schedule(function()
    if not vim.api.nvim_buf_is_loaded(bufnr) or vim.bo[bufnr].buftype ~= '' or vim.bo[bufnr].filetype ~= 'rgl' then
      return
    end
    local why = why_no_server(bufnr)
    if not why and not config.native then
      require('regalia.fallback').attach(bufnr)
    elseif why and not M.is_named(bufnr) then
      display.info(why)
    elseif why and not told_of_missing_program then
      told_of_missing_program = true
      display.error(why)
    end
  end)
end

---Returns whether a server was started with another command or other settings than the current ones.
---@param client vim.lsp.Client
---@return boolean
local function is_outdated(client)
  local started, current = client.config, config.current()
  return not vim.deep_equal({ started.cmd, started.settings or {} }, { current.cmd, current.settings or {} })
end

---Stops a server that has outdated options, and gives every open .rgl file the current ones.
function M.reopen()
  if config.native then
    local clients = vim.lsp.get_clients({ name = 'regalia', _uninitialized = true })
    for _, client in ipairs(vim.tbl_filter(is_outdated, clients)) do
      client:stop(true)
    end
  else
    require('regalia.fallback').stop_if(is_outdated)
  end
  for _, bufnr in ipairs(vim.api.nvim_list_bufs()) do
    local is_rgl = vim.bo[bufnr].filetype == 'rgl' or vim.api.nvim_buf_get_name(bufnr):match('%.rgl$')
    if is_rgl and vim.api.nvim_buf_is_loaded(bufnr) then
      reset_filetype(bufnr)
    end
  end
end

return M
