---@type vim.lsp.Config
return vim.tbl_extend('error', require('regalia.config').defaults(), {
  filetypes = { 'rgl' },
  -- Files stand alone, so there is no root, and one server has them all.
  root_dir = function(bufnr, start)
    if require('regalia.client').is_named(bufnr) then
      start()
    end
  end,
})
