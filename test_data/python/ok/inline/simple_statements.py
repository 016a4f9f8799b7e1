pass; break; continue
return; return a, *b
raise; raise a from b
assert a; assert a, b
del a, (b.c, [d[0]]),
global a, b; nonlocal c
type A[T] = list[T]
