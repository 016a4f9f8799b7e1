def f(a, b: int = 1, /, c=2, *d: *Ts, e, f=3, **g: int,): pass
