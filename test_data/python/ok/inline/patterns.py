match a, *b:
    case 1 | -2.5 | 3 + 4j | "s" | None | c.d: pass
    case [e, *_], (f, *g), (h), () if i: pass
    case {1: j, k.l: _, **m,} as n: pass
    case O(p, q=r) | s.T(): pass
