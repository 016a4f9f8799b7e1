for i = 1, 9, 2 do f(i) end
for k, v in pairs(t) do end
repeat local x = f() until x
