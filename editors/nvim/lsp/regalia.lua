---@type vim.lsp.Config
return vim.tbl_extend('error', require('regalia.config').defaults(), {
  filetypes = { 'rgl' },
  -- Files do not depend on each other, so there is no project root, and one server checks them all.
  root_dir = function(bufnr, start)
    if require('regalia.client').is_named(bufnr) then
      start()
    end
  end,
})
