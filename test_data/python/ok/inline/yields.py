yield
x = yield a, *b
f((yield from c))
