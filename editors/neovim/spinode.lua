-- Spinode for Neovim 0.7 and later. Copy this file to ~/.config/nvim/plugin/.

local settings = { spinode = vim.g.spinode or vim.empty_dict() }
local group = vim.api.nvim_create_augroup("spinode", {})
local client

local function attach(buffer)
  local config = {
    name = "spinode",
    cmd = { "spinode", "lsp" },
    settings = settings,
    init_options = settings,
  }
  if vim.lsp.start then
    vim.lsp.start(config, { bufnr = buffer })
  else
    client = client or vim.lsp.start_client(config)
    vim.lsp.buf_attach_client(buffer, client)
  end
end

vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, {
  group = group,
  pattern = "*.curve",
  command = "setlocal filetype=spinode",
})

vim.api.nvim_create_autocmd("FileType", {
  group = group,
  pattern = "spinode",
  callback = function(event)
    vim.bo[event.buf].commentstring = "# %s"
    vim.keymap.set("n", "K", vim.lsp.buf.hover, { buffer = event.buf })
    attach(event.buf)
    -- Neovim shows inlay hints from 0.10 on.
    if vim.lsp.inlay_hint then
      vim.lsp.inlay_hint.enable(true, { bufnr = event.buf })
    end
  end,
})
