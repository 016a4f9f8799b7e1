a + not b
a or lambda: b
await -a
f(yield)
