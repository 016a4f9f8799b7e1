f(a, b
g()
t = { 1,
local x
