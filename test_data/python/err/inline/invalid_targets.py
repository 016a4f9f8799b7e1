f() = 1
a, (b, 1) = c
a, b += 1
[a]: int
del a + b
for None in a: pass
