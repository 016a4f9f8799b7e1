(), (a), (a,), (a, *b), (yield), (a for a in b), (*a or b for a in c)
