while a: b
else: c
async for d, *e in f, g: h
