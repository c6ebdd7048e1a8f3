---Starts the server before Neovim 0.11, which does not read lsp/regalia.lua.
local M = {}

---@type integer?
local client_id

---Returns the one client, if it is starting or running.
---@return vim.lsp.Client?
local function live_client()
  local client = client_id and vim.lsp.get_client_by_id(client_id)
  return client and not client.is_stopped() and client or nil
end

---@param is_outdated fun(client: vim.lsp.Client): boolean
function M.stop_if(is_outdated)
  local client = live_client()
  if client and is_outdated(client) then
    client.stop(true)
    client_id = nil -- is_stopped() stays false until the process has ended
  end
end

---Closes and reopens the document across :saveas and :file. Otherwise the server would not know its new name.
---@param bufnr integer
local function follow_renaming(bufnr)
  local group = vim.api.nvim_create_augroup('regalia.renaming', { clear = false })
  vim.api.nvim_clear_autocmds({ group = group, buffer = bufnr })
  vim.api.nvim_create_autocmd({ 'BufFilePre', 'BufFilePost' }, {
    group = group,
    buffer = bufnr,
    callback = function(event)
      local client, document = live_client(), { uri = vim.uri_from_bufnr(bufnr) }
      if client and event.event == 'BufFilePre' then
        client.notify('textDocument/didClose', { textDocument = document })
      elseif client then
        document.languageId, document.version = 'rgl', vim.lsp.util.buf_versions[bufnr]
        document.text = table.concat(vim.api.nvim_buf_get_lines(bufnr, 0, -1, true), '\n') .. '\n'
        client.notify('textDocument/didOpen', { textDocument = document })
      end
    end,
  })
end

---Attaches the server to a buffer, and starts it if it is not running.
---@param bufnr integer
function M.attach(bufnr)
  if not live_client() then
    local config = require('regalia.config').current()
    local capabilities = vim.lsp.protocol.make_client_capabilities()
    capabilities.textDocument.hover = config.capabilities.textDocument.hover
    config.capabilities = capabilities
    -- Neovim 0.7 neither sends its settings nor offers to be asked for them.
    config.init_options = vim.tbl_extend('error', config.init_options, config.settings or {})
    config.on_attach = function(_, attached)
      follow_renaming(attached)
      require('regalia.buffer').enable_features(attached)
    end
    client_id = vim.lsp.start_client(config)
  end
  if client_id then
    vim.lsp.buf_attach_client(bufnr, client_id)
  end
end

return M
