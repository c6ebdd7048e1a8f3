---The user's options, and the configuration of the client that follows from them.
local M = {}

---@class regalia.Options
---@field cmd? string[] The command that starts the server.
---@field settings? table The server's settings, with or without the outer `regalia` key.
---@field hints? boolean Whether to show inlay hints.
---@field lenses? boolean Whether to show code lenses.

---@type table<string, type>
local option_types = { cmd = 'table', settings = 'table', hints = 'boolean', lenses = 'boolean' }

---Whether Neovim starts the server itself, from lsp/regalia.lua.
M.native = vim.fn.has('nvim-0.11') == 1

---@type regalia.Options
M.options = {}

---@return vim.lsp.ClientConfig
function M.defaults()
  local commands = require('regalia.lenses')
  local names = vim.tbl_keys(commands)
  table.sort(names)
  return {
    name = 'regalia',
    cmd = { 'regalia', 'lsp' },
    commands = commands,
    -- Neovim does not align Markdown tables. In plain text, the server aligns them.
    capabilities = { textDocument = { hover = { contentFormat = { 'plaintext' } } } },
    init_options = { clientCommands = names, clientLenses = { 'regalia.client.test', 'regalia.client.explain' } },
  }
end

---Returns what the options change in the defaults.
---@return table
local function overrides()
  local given = M.options.settings or {}
  local settings = vim.deepcopy(given.regalia or given)
  -- The server must know, to send the answers of `show` as diagnostics instead.
  if M.options.hints == false then
    settings.hints = { verdicts = false, shows = false, sizes = false }
  end
  return { cmd = M.options.cmd, settings = next(settings) and { regalia = settings } or nil }
end

---Returns the configuration that a server would start with now.
---@return vim.lsp.ClientConfig
function M.current()
  return M.native and vim.lsp.config.regalia or vim.tbl_extend('force', M.defaults(), overrides())
end

---Checks the options, and merges them into the current ones.
---@param options regalia.Options
function M.set(options)
  for name, value in pairs(options) do
    if not option_types[name] then
      error(('Regalia: `%s` is no option; there are cmd, settings, hints and lenses'):format(name), 0)
    elseif name == 'cmd' and not (type(value) == 'table' and type(value[1]) == 'string') then
      error("Regalia: the option `cmd` must be a list, such as { 'regalia', 'lsp' }", 0)
    elseif type(value) ~= option_types[name] then
      error(('Regalia: the option `%s` must be a %s, not a %s'):format(name, option_types[name], type(value)), 0)
    end
  end
  M.options = vim.tbl_deep_extend('force', M.options, options)
  if M.native then
    vim.lsp.config('regalia', overrides())
  end
end

return M
