a == 1 then
  b()
else
  c()
end
