---The report of :checkhealth regalia.
local client = require('regalia.client')
local config = require('regalia.config')
local display = require('regalia.display')

local M = {}

---Writes one line of the report. The module and its functions were renamed in Neovim 0.8 and 0.10.
---@param kind 'start'|'ok'|'info'|'warn'|'error'
---@param ... string|string[] The message, then any advice.
local function report(kind, ...)
  local health = vim.fn.has('nvim-0.8') == 1 and vim.health or require('health')
  local write = health[kind] or health['report_' .. kind]
  write(...)
end

local function check_program()
  local cmd = config.current().cmd
  local problem = client.missing_program()
  if problem then
    return report('error', problem, {
      'In a clone of the repository, run `go install ./cmd/regalia`, and put the folder `bin` of '
        .. '`go env GOPATH` on PATH.',
      "Or name the program: require('regalia').setup({ cmd = { '/path/to/regalia', 'lsp' } })",
    })
  elseif type(cmd) ~= 'table' then
    return report('info', 'a function starts the server')
  end
  local path = vim.fn.exepath(cmd[1])
  local version = vim.trim(vim.fn.system({ path, '--version' }))
  if vim.v.shell_error == 0 then
    report('ok', ('%s (%s)'):format(version, path))
  else
    report('error', ('`%s --version` failed: %s'):format(path, version))
  end
end

local function check_server()
  if client.find() then
    report('ok', 'the server is running')
  else
    report('info', 'the server is not running; it starts when a .rgl file is opened')
  end
  if vim.fn.has('nvim-0.10') == 0 then
    report('info', 'inlay hints need Neovim 0.10; here, the answers of `show` are diagnostics')
  end
end

local function check_drawing()
  if vim.fn.executable('dot') == 1 then
    report('ok', ('Graphviz draws the pictures (%s)'):format(vim.fn.exepath('dot')))
  else
    report('warn', "cannot find Graphviz's `dot`", { 'Install Graphviz for :Regalia draw and :Regalia emit svg.' })
  end
  local viewer = display.viewer()
  if viewer then
    report('ok', viewer .. ' opens them')
  else
    report('warn', 'cannot find a viewer', { 'Install xdg-open. Until then, :Regalia draw only writes the file.' })
  end
end

function M.check()
  report('start', 'Server')
  check_program()
  check_server()
  report('start', 'Drawing')
  check_drawing()
end

return M
