if vim.b.did_ftplugin then
  return
end
vim.b.did_ftplugin = 1

vim.cmd([[
  setlocal commentstring=#\ %s comments=:# formatoptions-=t formatoptions+=cql
  setlocal expandtab shiftwidth=2 softtabstop=-1
]])
vim.b.undo_ftplugin = 'setlocal commentstring< comments< formatoptions< expandtab< shiftwidth< softtabstop<'

require('regalia.client').open(vim.api.nvim_get_current_buf())
