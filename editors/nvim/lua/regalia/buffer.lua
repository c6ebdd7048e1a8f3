---Turns on the server's features in a buffer.
local client = require('regalia.client')
local config = require('regalia.config')

local M = {}

---Asks for the lenses after each change, which Neovim does itself from 0.12 on.
---@param bufnr integer
local function keep_lenses_fresh(bufnr)
  -- vim.lsp.codelens.refresh() would drop a request made while another is under way.
  local function refresh()
    local attached = client.find(bufnr)
    if attached then
      local params = { textDocument = { uri = vim.uri_from_bufnr(bufnr) } }
      client.call(attached, 'request', 'textDocument/codeLens', params, function(...)
        if vim.api.nvim_buf_is_loaded(bufnr) then
          vim.lsp.codelens.on_codelens(...)
        end
      end, bufnr)
    end
  end
  local group = vim.api.nvim_create_augroup('regalia.lenses', { clear = false })
  vim.api.nvim_clear_autocmds({ group = group, buffer = bufnr })
  vim.api.nvim_create_autocmd({ 'BufEnter', 'TextChanged', 'InsertLeave' }, {
    group = group,
    buffer = bufnr,
    callback = refresh,
  })
  vim.schedule(refresh)
end

---Sets omnifunc, tagfunc and K, unless the user has. Neovim does this itself from 0.10 on.
---@param bufnr integer
local function set_defaults(bufnr)
  for _, option in ipairs({ 'omnifunc', 'tagfunc' }) do
    if vim.bo[bufnr][option] == '' then
      vim.bo[bufnr][option] = 'v:lua.vim.lsp.' .. option
    end
  end
  vim.api.nvim_buf_call(bufnr, function()
    if vim.fn.maparg('K', 'n') == '' then
      vim.keymap.set('n', 'K', vim.lsp.buf.hover, { buffer = bufnr, desc = 'Hover' })
    end
  end)
end

---Greys hints and lenses where they have no colour and would look like code: in Neovim 0.7, and with
---the later default scheme in a terminal without true colour.
local function dim_annotations()
  for _, group in ipairs({ 'LspCodeLens', 'LspCodeLensSeparator', 'LspInlayHint' }) do
    local id = vim.fn.synIDtrans(vim.fn.hlID(group))
    if vim.fn.synIDattr(id, 'fg') == '' then
      local gui = vim.fn.synIDattr(id, 'fg', 'gui')
      vim.cmd(('highlight %s ctermfg=DarkGrey guifg=%s'):format(group, gui == '' and 'Grey50' or gui))
    end
  end
end

---@param bufnr integer A buffer that the server has just attached to.
function M.enable_features(bufnr)
  dim_annotations()
  if vim.fn.has('nvim-0.10') == 0 then
    set_defaults(bufnr)
  elseif config.options.hints ~= false then
    vim.lsp.inlay_hint.enable(true, { bufnr = bufnr })
  end
  if config.options.lenses == false then
    return
  elseif vim.lsp.codelens.enable then
    vim.lsp.codelens.enable(true, { bufnr = bufnr })
  else
    keep_lenses_fresh(bufnr)
  end
end

return M
