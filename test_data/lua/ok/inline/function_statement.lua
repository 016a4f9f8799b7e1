function a.b:c(d)
  -- first
  e()
  -- last
end
