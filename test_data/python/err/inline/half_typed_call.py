f(a,
g(b)
