---The requests about the language that is named or defined at a place, which the protocol calls its subject.
local client = require('regalia.client')
local display = require('regalia.display')

local M = {}

---@class regalia.Place
---@field uri string
---@field position lsp.Position

---The formats of `emit`, each with its filetype.
---@type [string, string][]
local formats = {
  { 'rgl', 'rgl' },
  { 'dot', 'dot' },
  { 'svg', 'svg' },
  { 'tikz', 'tex' },
  { 'jflap', 'xml' },
  { 'jflap8', 'xml' },
  { 'timbuk', 'text' },
  { 'att', 'text' },
  { 'json', 'json' },
}

---How long completion may block the command line, in milliseconds.
local completion_timeout = 2000

---@return string[]
function M.formats()
  return vim.tbl_map(function(format) return format[1] end, formats)
end

---@param attached vim.lsp.Client The client of the current buffer.
---@return regalia.Place
function M.cursor(attached)
  local params = vim.lsp.util.make_position_params(0, attached.offset_encoding)
  if vim.fn.has('nvim-0.11') == 0 then
    -- Neovim 0.10 miscounts near the end of a line that is not ASCII.
    local before = vim.api.nvim_get_current_line():sub(1, vim.fn.col('.') - 1)
    params.position.character = select(2, vim.str_utfindex(before))
  end
  return { uri = params.textDocument.uri, position = params.position }
end

---Runs one of the server's commands, and hands on its result or shows its error.
---@param place regalia.Place
---@param command string
---@param fields table
---@param on_result fun(result: table)
local function ask(place, command, fields, on_result)
  local bufnr = vim.uri_to_bufnr(place.uri)
  local attached = client.wait_for(bufnr)
  if not attached then
    return
  end
  local params = { command = command, arguments = { vim.tbl_extend('error', place, fields) } }
  client.call(attached, 'request', 'workspace/executeCommand', params, function(err, result)
    if err then
      display.error(err.message)
    else
      on_result(result)
    end
  end, bufnr)
end

---Returns the names of the constructions at the cursor, or none if the server is slow to answer.
---@return string[]
function M.constructions()
  local bufnr = vim.api.nvim_get_current_buf()
  local attached = client.find(bufnr)
  if not attached then
    return {}
  end
  local params = { command = 'regalia.constructions', arguments = { M.cursor(attached) } }
  local response = client.call(attached, 'request_sync', 'workspace/executeCommand', params, completion_timeout, bufnr)
  local constructions = response and response.result and response.result.constructions or {}
  return vim.tbl_map(function(construction) return construction.name end, constructions)
end

---@param place regalia.Place
---@param word? string Asked for if it is missing.
function M.test(place, word)
  if not word then
    return vim.ui.input({ prompt = 'Word to test: ' }, function(typed)
      if typed then
        M.test(place, typed)
      end
    end)
  end
  ask(place, 'regalia.testWord', { word = word }, function(trial)
    display.verdict(trial.verdict, trial.reason or '')
  end)
end

---@param place regalia.Place
---@param construction? string
function M.explain(place, construction)
  ask(place, 'regalia.explain', { construction = construction }, function(result)
    display.text('steps', 'markdown', result.markdown)
  end)
end

---@param place regalia.Place
---@param format? string Asked for if it is missing.
---@param construction? string
function M.emit(place, format, construction)
  if not format then
    return vim.ui.select(M.formats(), { prompt = 'Format:' }, function(chosen)
      if chosen then
        M.emit(place, chosen, construction)
      end
    end)
  end
  ask(place, 'regalia.emit', { format = format, construction = construction }, function(result)
    local known = vim.tbl_filter(function(entry) return entry[1] == format end, formats)[1]
    display.text(format, known and known[2] or 'text', result.text)
  end)
end

---@param place regalia.Place
---@param construction? string
function M.draw(place, construction)
  ask(place, 'regalia.emit', { format = 'svg', construction = construction }, function(result)
    display.picture(result.text)
  end)
end

return M
