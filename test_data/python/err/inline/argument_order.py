f(a=1, b)
f(**a, *b)
f(a.b=1)
f(a for a in b, c)
