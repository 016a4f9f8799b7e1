a, b.c, d[1] = f()
