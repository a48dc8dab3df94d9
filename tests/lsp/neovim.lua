-- Prints the diagnostics, mends the cycle in the buffer, then renames a node in both files.
local start = vim.lsp.start or vim.lsp.start_client
local client = start({ name = "graphc", cmd = { "graphc", "lsp" }, root_dir = vim.fn.getcwd() })
vim.lsp.buf_attach_client(0, client)

---@param what string
---@param holds fun(): boolean
local function wait_until(what, holds)
  assert(vim.wait(30000, holds), "waited in vain until " .. what)
end

wait_until("both files have the error", function() return #vim.diagnostic.get() == 2 end)
local other = vim.fn.bufnr("other.graph")
local here, there = vim.diagnostic.get(0)[1], vim.diagnostic.get(other)[1]
local line = vim.fn.getline(here.lnum + 1)
io.write("main.graph ", here.code, " ", line:sub(here.col + 1, here.end_col), "\n")
io.write("other.graph ", there.code, "\n")

vim.api.nvim_buf_set_text(0, here.lnum, here.col, here.lnum, here.end_col, { "b -> a" })
wait_until("it clears", function() return #vim.diagnostic.get() == 0 end)
io.write("cleared\n")

vim.api.nvim_win_set_cursor(0, { here.lnum + 1, here.col })
vim.lsp.buf.rename("base")
wait_until("the node is renamed", function() return vim.fn.getline(2):find("base") ~= nil end)
io.write(vim.fn.getline(2), "\n", vim.fn.getbufline(other, 1)[1], "\n")
