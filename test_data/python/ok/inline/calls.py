f(), f(a, *b, c=1, *d, **e, g=2,), f(a for a in b), f(a := 1)
