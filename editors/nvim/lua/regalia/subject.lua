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

---Shows the verdict and the reason of the claim at a place. For a comparison, it adds why each side takes or
---refuses the counterexample.
---@param place regalia.Place
function M.claim(place)
  ask(place, 'regalia.views', {}, function(overview)
    local claim = overview.claim
    if not claim then
      return display.error('there is no claim on this line; put the cursor on an `assert`, or on a `show` of one')
    end
    ---@param index integer
    ---@param text string What has been said of the claim and of the earlier sides.
    local function add_side(index, text)
      local side = claim.word and claim.sides[index]
      if not side then
        return display.verdict(claim.verdict, text)
      end
      ask(place, 'regalia.testWord', { side = side.side, word = claim.word }, function(trial)
        add_side(index + 1, ('%s\n\n%s: %s'):format(text, side.name, trial.reason))
      end)
    end
    add_side(1, claim.reason)
  end)
end

---@param place regalia.Place
---@param list? string Words with commas between them. Without it, the language's first words are shown.
function M.words(place, list)
  if list then
    return ask(place, 'regalia.testWords', { words = list }, function(result)
      if #result.rows == 0 then
        return display.error('the list has no word; write the empty one as ""')
      end
      display.verdicts(result.rows)
    end)
  end
  ask(place, 'regalia.view', { view = 'words' }, function(view)
    local last = not view.whole and '…' or #view.words == 0 and 'none' or nil
    display.text('words', 'text', table.concat(vim.list_extend(view.words, { last }), '\n'))
  end)
end

---@param place regalia.Place
---@param list? string
function M.assert(place, list)
  if not list then
    return display.error('the words are missing; write :Regalia assert ab, ba')
  end
  ask(place, 'regalia.assertWords', { words = list }, function() end)
end

---@param place regalia.Place
---@param construction? string
function M.table(place, construction)
  ask(place, 'regalia.view', { view = 'table', construction = construction }, function(view)
    display.text('table', 'text', view.text)
    vim.cmd('setlocal nowrap')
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
---@param format? string Asked for if it is missing, among those that fit.
---@param construction? string
function M.emit(place, format, construction)
  if not format then
    return ask(place, 'regalia.formats', { construction = construction }, function(fitting)
      vim.ui.select(fitting.formats, { prompt = 'Format:' }, function(chosen)
        if chosen then
          M.emit(place, chosen, construction)
        end
      end)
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

---@param place regalia.Place
---@param word? string Without it, the server picks one.
function M.rewrite(place, word)
  ask(place, 'regalia.view', { view = 'rewriting', word = word }, function(derivation)
    require('regalia.rewriting').open(derivation, function(options, on_result)
      ask(place, 'regalia.view', { view = 'rewriting', options = options }, on_result)
    end)
  end)
end

---Rewrites a word of a system, or draws the automaton of a language.
---@param place regalia.Place
function M.preview(place)
  ask(place, 'regalia.views', {}, function(overview)
    local show = vim.tbl_contains(overview.views, 'rewriting') and M.rewrite or M.draw
    show(place)
  end)
end

return M
