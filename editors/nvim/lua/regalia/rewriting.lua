---Rewrites a word in a split, a match at a time or to its normal form. The server does the rewriting.
local display = require('regalia.display')

local M = {}

---@class regalia.Match
---@field rule integer Counted from 0.
---@field at integer How many letters come before it.

---@class regalia.Rewritten
---@field text string
---@field letters string[]
---@field matches regalia.Match[]
---@field taken? regalia.Match The match that gives the next word.

---@class regalia.Derivation
---@field rules { text: string, left: string[], right: string[] }[]
---@field overlaps { reason: string }[]
---@field words regalia.Rewritten[]
---@field ending 'normal-form'|'loop'|'too-long'|'limit'

local endings = {
  ['normal-form'] = 'This is a normal form: no rule applies.',
  loop = 'This word came before, so these steps can go round for ever. No normal form was found.',
  ['too-long'] = 'No normal form was found, and the next word would be too long.',
  limit = 'No normal form was found this far.',
}

---Returns the line of a word, with brackets round a match.
---@param word regalia.Rewritten
---@param match regalia.Match
---@param derivation regalia.Derivation
---@return string
local function marked(word, match, derivation)
  local rule = derivation.rules[match.rule + 1]
  -- Without blanks, the letter 'ab' would look like the letters a and b.
  local has_long_letter = #vim.tbl_filter(function(letter) return vim.fn.strchars(letter) > 1 end, word.letters) > 0
  ---@param from integer
  ---@param to integer
  ---@return string
  local function part(from, to)
    return (table.concat(word.letters, has_long_letter and ' ' or '', from + 1, to):gsub('%c', '?'))
  end
  local to = match.at + #rule.left
  return ('%s⟨%s⟩%s   %s'):format(part(0, match.at), part(match.at, to), part(to, #word.letters), rule.text)
end

---Returns the lines for the word at an index, and the number of the line after which its matches come.
---@param derivation regalia.Derivation
---@param at integer
---@return string[] lines
---@return integer before_matches
local function render(derivation, at)
  local lines, word = { '<CR> rewrite the match   p play to the end   u back   q close', '' }, derivation.words[at]
  if derivation.overlaps[1] then
    vim.list_extend(lines, { 'Not basic: ' .. derivation.overlaps[1].reason, '' })
  end
  for i = 1, at - 1 do
    table.insert(lines, '  ' .. marked(derivation.words[i], derivation.words[i].taken, derivation))
  end
  local status = at == #derivation.words and endings[derivation.ending] or 'Matches:'
  vim.list_extend(lines, { '  ' .. word.text, '', status })
  local before_matches = #lines
  for _, match in ipairs(word.matches) do
    table.insert(lines, '  ' .. marked(word, match, derivation))
  end
  return lines, before_matches
end

---@param derivation regalia.Derivation
---@param ask fun(options: table, on_result: fun(rest: regalia.Derivation)) Asks for the derivation from a match on.
function M.open(derivation, ask)
  display.text('rewriting', 'text', '')
  local bufnr = vim.api.nvim_get_current_buf()
  local at, before_matches = 1, 0

  ---Shows the word at an index of the derivation.
  ---@param index integer
  local function go(index)
    local lines
    at = math.max(1, index)
    lines, before_matches = render(derivation, at)
    vim.bo[bufnr].modifiable = true
    vim.api.nvim_buf_set_lines(bufnr, 0, -1, true, lines)
    vim.bo[bufnr].modifiable = false
    for _, window in ipairs(vim.fn.win_findbuf(bufnr)) do
      vim.api.nvim_win_set_cursor(window, { math.min(before_matches + 1, #lines), 0 })
    end
  end

  local function take()
    local from, word = at, derivation.words[at]
    local match = word.matches[vim.fn.line('.') - before_matches]
    if not match then
      return display.error('there is no match on this line')
    end
    ask({ letters = word.letters, take = match }, function(rest)
      if not vim.deep_equal(rest.rules, derivation.rules) then
        return display.error('the system has changed; run :Regalia rewrite again')
      elseif vim.api.nvim_buf_is_valid(bufnr) and derivation.words[from] == word then
        rest.words = vim.list_extend(vim.list_slice(derivation.words, 1, from - 1), rest.words)
        derivation = rest
        go(math.min(from + 1, #rest.words))
      end
    end)
  end

  local keys = { ['<CR>'] = take, p = function() go(#derivation.words) end, u = function() go(at - 1) end }
  for key, action in pairs(keys) do
    vim.keymap.set('n', key, action, { buffer = bufnr, nowait = true })
  end
  go(1)
end

return M
