---Reads and completes the arguments of :Regalia.
local client = require('regalia.client')
local display = require('regalia.display')
local subject = require('regalia.subject')

local M = {}

---@class regalia.Subcommand
---@field name string The function of this name in regalia.subject runs it.
---@field usage string
---@field arguments? (fun(): string[])[] Completes each argument. If absent, the rest of the line is one.

---@type regalia.Subcommand[]
local subcommands = {
  { name = 'test', usage = '[WORD]' },
  { name = 'claim', usage = '', arguments = {} },
  { name = 'words', usage = '[LIST]' },
  { name = 'assert', usage = 'LIST' },
  { name = 'rewrite', usage = '[WORD]' },
  { name = 'table', usage = '[CONSTRUCTION]', arguments = { subject.constructions } },
  { name = 'explain', usage = '[CONSTRUCTION]', arguments = { subject.constructions } },
  { name = 'emit', usage = '[FORMAT [CONSTRUCTION]]', arguments = { subject.formats, subject.constructions } },
  { name = 'draw', usage = '[CONSTRUCTION]', arguments = { subject.constructions } },
}

---@return string[]
local function names()
  return vim.tbl_map(function(subcommand) return subcommand.name end, subcommands)
end

---@param name string
---@return regalia.Subcommand?
local function lookup(name)
  return vim.tbl_filter(function(subcommand) return subcommand.name == name end, subcommands)[1]
end

---@param text string
---@return string[]
local function words(text)
  return vim.fn.split(text)
end

---@param line string What follows :Regalia.
function M.run(line)
  local name, rest = line:match('^(%S*)%s*(.*)$')
  local subcommand = lookup(name)
  if not subcommand then
    local mistake = name == '' and 'a subcommand is missing' or ('`%s` is no subcommand'):format(name)
    return display.error(('%s; there are %s'):format(mistake, table.concat(names(), ', ')))
  end
  local arguments = subcommand.arguments and words(rest) or { rest ~= '' and rest or nil }
  if subcommand.arguments and #arguments > #subcommand.arguments then
    return display.error(vim.trim(('too many arguments; write :Regalia %s %s'):format(name, subcommand.usage)))
  end
  local attached = client.wait_for(vim.api.nvim_get_current_buf())
  if attached then
    subject[name](subject.cursor(attached), unpack(arguments))
  end
end

---@param lead string The argument being typed.
---@param line string The command line up to the cursor.
---@return string[]
function M.complete(lead, line)
  -- The command's name may be shortened, and may follow modifiers.
  local before = words(line:sub(1, #line - #lead):match('%f[%a]R%a*%s(.*)') or '')
  local choices = names
  if #before > 0 then
    local subcommand = lookup(before[1])
    choices = subcommand and subcommand.arguments and subcommand.arguments[#before]
  end
  return vim.tbl_filter(function(choice)
    return vim.startswith(choice:lower(), lead:lower())
  end, choices and choices() or {})
end

return M
