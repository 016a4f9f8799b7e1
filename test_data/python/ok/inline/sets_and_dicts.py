{}, {a, *b}, {a: b, **c,}, {a for a in b}, {a: b for a in c}, {**a for a in b}
