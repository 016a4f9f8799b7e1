x = f a,
      b)
y = [1, (2]
z = g(3))
