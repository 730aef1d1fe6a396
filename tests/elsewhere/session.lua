-- What a person does in Neovim, through its own client.

local function until_(what, holds)
  assert(vim.wait(20000, holds, 10), 'Never came: ' .. what)
end

local function line(number)
  return vim.fn.getline(number)
end

local function ask(method)
  return vim.lsp.buf_request_sync(0, 'textDocument/' .. method, vim.lsp.util.make_position_params(0, 'utf-16'), 20000)[1].result
end

local function session()
  until_('a diagnostic', function() return #vim.diagnostic.get(0) == 1 end)
  local found = vim.diagnostic.get(0)[1]
  assert(line(found.lnum + 1):sub(found.col + 1, found.end_col) == 'nmae', 'The diagnostic is misplaced')

  vim.api.nvim_win_set_cursor(0, { found.lnum + 1, found.col })
  vim.ui.select = function(items, _, choose) choose(items[1]) end
  vim.lsp.buf.code_action()
  until_('the fix', function() return line(2):find('{{name}}') and #vim.diagnostic.get(0) == 0 end)

  vim.fn.search('{{\\zsname', 'cw')
  assert(ask('hover').contents.value:find('Who it is for'), 'No hover')
  assert(vim.inspect(ask('completion')):find('label = "name"'), 'No completion')
  assert(#ask('semanticTokens/full').data > 0, 'No colours')
  local format = vim.lsp.buf.format or vim.lsp.buf.formatting_sync
  format()

  vim.fn.search('{{\\zsname', 'cw')
  vim.lsp.buf.rename('guest')
  until_('the rename', function() return line(2):find('{{guest}}') end)
  vim.cmd('wall')
  vim.lsp.buf.definition()
  until_('the definition', function() return vim.fn.expand('%:t') == 'who.parl' and vim.fn.expand('<cword>') == 'guest' end)

  vim.cmd('edit sums.pltg')
  until_('a diagnostic of claims', function() return vim.inspect(vim.diagnostic.get(0)):find('missing') end)
end

local ok, problem = pcall(session)
if not ok then io.stderr:write(problem .. '\n') end
vim.cmd(ok and 'qall!' or 'cquit')
