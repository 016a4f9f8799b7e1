a = b.c = d[0], *e = f
a += 1, 2
a: int
(a): int = yield
