local a, b <const> = 1, 2
local function f() end
