std = 'luajit'
max_line_length = 120
exclude_files = { '**/node_modules/**' }

-- Only Neovim's tables of variables and options may be assigned to.
local writable = { read_only = false, other_fields = true }
read_globals = {
  vim = {
    other_fields = true,
    fields = { b = writable, bo = writable, g = writable, wo = writable, opt_local = writable },
  },
}

-- Tests stand in for the user, by replacing prompts and messages.
files['editors/nvim/test'] = { globals = { 'vim' } }
