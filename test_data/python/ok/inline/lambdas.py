lambda: a
lambda a, /, b=1, *c, d, **e: lambda *, f: g
