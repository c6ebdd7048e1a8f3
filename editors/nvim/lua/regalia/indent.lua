---Indents a line as the formatter would, without waiting for the server.
local M = {}

---How many lines are searched for an open bracket, so that indenting a long automaton stays linear.
local max_lookback = 200

local statement = vim.regex(
  [[\v\C^\s*(alphabet|let|map|system|automaton|couple|twoway|grammar|var|predicate|function]]
    .. [[|interpretation|realization|ranked|tree|assert|show|pushdown)>]]
    .. [[%(%(pushdown)@8<!|\s+automaton>)]] -- alone, `pushdown` may be a word that continues the line above
)
---Matches a line that ends in an operator, and so continues on the next. `^+` is postfix, and does not count.
local unfinished = vim.regex([[\v\C([-=&|.·∪∩]|\^@1<!\+|<(where|and|or|implies|in))$]])

---Returns a line without its comment, and with nothing between its quotes.
---@param lnum integer
---@return string
local function code_of(lnum)
  local quoted = [[\v(["'])%(\\.|.){-}%(\1|$)|(`)%(` .{-} ``|[^`]*`?)|#.*]]
  local unquoted = vim.fn.substitute(vim.fn.getline(lnum), quoted, [[\1\1\2\2]], 'g')
  return vim.trim(unquoted)
end

---Returns the line of the innermost bracket that is open before a line: 0 if none is, nil if out of reach.
---@param lnum integer
---@return integer?
local function opening_line(lnum)
  -- Read backwards and count the closing brackets. The first opening one that none of them matches is open.
  local closed = 0
  for above = lnum - 1, math.max(lnum - max_lookback, 1), -1 do
    local text = code_of(above)
    for bracket in text:reverse():gmatch('[][(){}]') do
      closed = closed + (bracket:match('[])}]') and 1 or -1)
      if closed < 0 then
        return above
      end
    end
    if vim.fn.indent(above) == 0 and statement:match_str(text) then
      return 0
    end
  end
  return lnum <= max_lookback and 0 or nil
end

---Returns the indentation of a grammar's `|`, which stands under the tip of its rule's arrow.
---@param lnum integer
---@return integer?
local function alternative_indent(lnum)
  local above = vim.fn.getline(vim.fn.prevnonblank(lnum - 1))
  local before = above:match('^(%s*)|') or above:match('^(%s*%S+%s*%-)>') or above:match('^(%s*%S+%s*)→')
  return before and vim.fn.strdisplaywidth(before)
end

---Returns the indentation of a line, for 'indentexpr'.
---@param lnum integer
---@return integer columns Or -1, to leave the line as it is.
function M.of(lnum)
  local text, step, opening = code_of(lnum), vim.fn.shiftwidth(), opening_line(lnum)
  local previous = vim.fn.prevnonblank(lnum - 1)
  if statement:match_str(text) and (opening == 0 or vim.fn.indent(lnum) == 0) then
    return 0
  elseif opening == 0 and text == '' then
    if vim.fn.getline(lnum):match('%S') then
      return -1 -- a comment may belong to what is above or below it
    end
    return unfinished:match_str(code_of(previous)) and step or 0
  elseif opening == 0 then
    return previous > 0 and step or 0
  end
  -- If the opening bracket is out of reach, assume that the previous line is indented correctly.
  local outer = opening and vim.fn.indent(opening) or math.max(vim.fn.indent(previous) - step, 0)
  if text:match('^[])}]') then
    return outer
  end
  -- In an automaton a bar starts the row of a table, and an alternative never ends in one.
  local in_table = text:match('^|.*|$') or opening and code_of(opening):match('^automaton')
  return not in_table and text:match('^|') and alternative_indent(lnum) or outer + step
end

return M
