-- Tries the set-up with the spinode on the PATH: nvim --headless --clean -S editors/neovim/test.lua

local function test()
  dofile(vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":h") .. "/spinode.lua")
  local file = vim.fn.tempname() .. ".curve"
  vim.fn.writefile({ "curve C: y^2 = x^3", "poly P: x^5 - x - 1" }, file)
  vim.cmd("edit " .. vim.fn.fnameescape(file))

  local function has_verdict()
    return (vim.diagnostic.get(0)[1] or {}).code == "dpm-unsolvable"
  end
  assert(vim.wait(60000, has_verdict, 50), "no DPM verdict")

  local cursor = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = 0, character = 10 } }
  local function has_hover()
    local _, response = next(vim.lsp.buf_request_sync(0, "textDocument/hover", cursor, 60000))
    local text = response.result and response.result.contents.value or ""
    return text:find("x^(3/2)", 1, true) ~= nil and text:find("```text", 1, true) ~= nil
  end
  assert(vim.wait(60000, has_hover, 50), "no hover with a text drawing")
end

local passed, failure = pcall(test)
io.stdout:write(passed and "neovim: 1 passed, 0 failed\n" or failure .. "\nneovim: 0 passed, 1 failed\n")
vim.cmd(passed and "qall!" or "cquit")
