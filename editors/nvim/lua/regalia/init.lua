---Regalia for Neovim. It needs no setup() when its folder is on 'runtimepath' at startup.
local M = {}

local folder = vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p:h:h:h')

---Does what Neovim does at startup, for a plugin that was added later or reached by `dofile`.
local function install()
  if #vim.api.nvim_get_runtime_file('lua/regalia/config.lua', false) == 0 then
    vim.opt.runtimepath:append((folder:gsub(',', '\\,')))
  end
  dofile(folder .. '/ftdetect/rgl.lua')
  dofile(folder .. '/plugin/regalia.lua')
end

---Loads the plugin if need be, and applies the options, also to the files that are open already.
---@param options? regalia.Options
function M.setup(options)
  install()
  require('regalia.config').set(options or {})
  -- Deferred, so that a server which is about to start with the old options is found and restarted too.
  vim.schedule(require('regalia.client').reopen)
end

return M
