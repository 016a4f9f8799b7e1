def f():
    g(a, [b,
    c = 1
    return c
h()
