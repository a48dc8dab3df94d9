-- Prints the highlighted pieces of each line of the buffer, as Group‹text›.
for number, line in ipairs(vim.api.nvim_buf_get_lines(0, 0, -1, false)) do
  ---@param column integer
  ---@return string
  local function group(column)
    return vim.fn.synIDattr(vim.fn.synIDtrans(vim.fn.synID(number, column, true)), "name")
  end
  local pieces, start = {}, 1
  for column = 1, #line do
    if column == #line or group(column + 1) ~= group(column) then
      if group(column):match("^%u") then
        table.insert(pieces, group(column) .. "‹" .. line:sub(start, column) .. "›")
      end
      start = column + 1
    end
  end
  io.write(table.concat(pieces, " "), "\n")
end
