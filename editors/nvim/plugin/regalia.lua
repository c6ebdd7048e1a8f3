if vim.g.loaded_regalia then
  return
end
vim.g.loaded_regalia = true

-- The command is defined without -bar, so that a word to test may hold `|` and `"`.
vim.api.nvim_create_user_command('Regalia', function(command)
  require('regalia.command').run(command.args)
end, {
  desc = 'Test a word against the language under the cursor, or explain, emit or draw it',
  nargs = '?',
  complete = function(lead, line, column)
    return require('regalia.command').complete(lead, line:sub(1, column))
  end,
})

if vim.fn.has('nvim-0.11') == 1 then
  -- An on_attach in lsp/regalia.lua would replace the user's own, so use an autocommand.
  vim.api.nvim_create_autocmd('LspAttach', {
    group = vim.api.nvim_create_augroup('regalia.attach', {}),
    callback = function(event)
      if vim.lsp.get_client_by_id(event.data.client_id).name == 'regalia' then
        require('regalia.buffer').enable_features(event.buf)
      end
    end,
  })
  vim.lsp.enable('regalia')
end
