if a = 1: pass
while (b = 2): pass
