a, *b
c,
