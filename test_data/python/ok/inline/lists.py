[], [a, *b,], [a for a in b if c if d async for e, f in g], [*a for a in b]
