---Shows messages, verdicts, texts and pictures.
local M = {}

---@alias regalia.Verdict 'true'|'false'|'undecided'

---@type table<regalia.Verdict, string>
local verdict_highlights = { ['true'] = 'MoreMsg', ['false'] = 'DiagnosticError', undecided = 'DiagnosticWarn' }

---The buffer that M.text last showed. The next text reuses its window.
---@type integer?
local last_text

---@param message string
function M.info(message)
  vim.notify('Regalia: ' .. message, vim.log.levels.INFO)
end

---@param message string
function M.error(message)
  -- At the level ERROR, Neovim would raise it as a fault of the plugin, with a traceback.
  vim.notify('Regalia: ' .. message, vim.log.levels.WARN)
end

---@param text string
---@return string[]
local function lines_of(text)
  return vim.split(text:gsub('\n$', ''), '\n', { plain = true })
end

---Shows lines beside the cursor, until that moves. A verdict at the start of one of the first `judged` gets its colour.
---@param lines string[]
---@param judged integer
local function float(lines, judged)
  local _, window = vim.lsp.util.open_floating_preview(lines, '', { border = 'rounded' })
  -- Use the normal background, which the verdict's colours are made for. The border sets the window apart.
  vim.api.nvim_win_call(window, function()
    vim.cmd('setlocal winhighlight=NormalFloat:Normal,FloatBorder:Normal')
  end)
  for verdict, group in pairs(verdict_highlights) do
    vim.fn.matchadd(group, ([[^\%%<%dl%s\>]]):format(judged + 1, verdict), 10, -1, { window = window })
  end
end

---Shows a verdict above its reason.
---@param verdict regalia.Verdict
---@param reason string
function M.verdict(verdict, reason)
  float(lines_of(verdict .. '\n' .. reason), 1)
end

---Shows a line for each word of a list: its verdict, the word, and the reason.
---@param rows { word: string, verdict?: regalia.Verdict, reason: string }[]
function M.verdicts(rows)
  local columns = { verdict = 0, word = 0 }
  for _, row in ipairs(rows) do
    for name, width in pairs(columns) do
      columns[name] = math.max(width, vim.fn.strdisplaywidth(row[name] or ''))
    end
  end
  ---@param row table<string, string>
  ---@param name string
  ---@return string
  local function cell(row, name)
    local text = row[name] or ''
    return text .. (' '):rep(columns[name] + 2 - vim.fn.strdisplaywidth(text))
  end
  float(vim.tbl_map(function(row) return cell(row, 'verdict') .. cell(row, 'word') .. row.reason end, rows), #rows)
end

---Shows a text in a split. It is in no file until the user writes it.
---@param name string
---@param filetype string
---@param text string
function M.text(name, filetype, text)
  local bufnr = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_buf_set_lines(bufnr, 0, -1, true, lines_of(text))
  vim.bo[bufnr].bufhidden = 'wipe'
  local reused = last_text and vim.fn.win_gotoid(vim.fn.bufwinid(last_text)) == 1
  if not reused then
    vim.cmd('belowright split')
  end
  vim.api.nvim_win_set_buf(0, bufnr)
  vim.api.nvim_buf_set_name(bufnr, ('regalia://%d/%s'):format(bufnr, name))
  vim.bo[bufnr].filetype = filetype
  vim.cmd('setlocal linebreak')
  vim.keymap.set('n', 'q', '<Cmd>close<CR>', { buffer = bufnr, nowait = true })
  last_text = bufnr
end

---Returns the program that opens a file in the system's viewer, if there is one.
---@return string?
function M.viewer()
  local candidates = { 'xdg-open', 'wslview' }
  if vim.fn.has('mac') == 1 then
    candidates = { 'open' }
  elseif vim.fn.has('win32') == 1 then
    candidates = { 'explorer.exe' }
  end
  return vim.tbl_filter(function(program) return vim.fn.executable(program) == 1 end, candidates)[1]
end

---Opens a picture in the system's viewer. Neovim deletes the file when it exits.
---@param svg string
function M.picture(svg)
  local path, viewer = vim.fn.tempname() .. '.svg', M.viewer()
  vim.fn.writefile(lines_of(svg), path)
  if not viewer then
    return M.error('no viewer was found; the picture is in ' .. path)
  end
  vim.fn.jobstart({ viewer, path }, {
    detach = true,
    on_exit = function(_, status)
      if status ~= 0 and viewer ~= 'explorer.exe' then -- explorer.exe exits with 1 even on success
        M.error(('%s failed; the picture is in %s'):format(viewer, path))
      end
    end,
  })
  M.info('opening ' .. path)
end

return M
