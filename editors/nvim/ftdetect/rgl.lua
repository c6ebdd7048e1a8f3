if vim.fn.has('nvim-0.8') == 1 then
  vim.filetype.add({ extension = { rgl = 'rgl' } })
else
  vim.api.nvim_create_autocmd({ 'BufNewFile', 'BufRead' }, {
    group = vim.api.nvim_create_augroup('regalia.filetype', {}),
    pattern = '*.rgl',
    command = 'setlocal filetype=rgl',
  })
end
