do
  f(a)
    return a
  end
  g()
end
