with a as b, c: pass
with (a as b, c,): pass
with (a, b) as c, (d): pass
with (a, *b): pass
async with (yield): pass
