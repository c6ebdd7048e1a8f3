---The commands of lenses and code actions that the server leaves to the plugin.

---@param question 'test'|'explain'|'emit'|'preview'
---@return fun(command: lsp.Command)
local function ask(question)
  return function(command)
    local place = command.arguments[1] --[[@as regalia.Place]]
    require('regalia.subject')[question](place)
  end
end

---@type table<string, fun(command: lsp.Command)>
return {
  ['regalia.client.test'] = ask('test'),
  ['regalia.client.explain'] = ask('explain'),
  ['regalia.client.export'] = ask('emit'),
  ['regalia.client.preview'] = ask('preview'),
}
