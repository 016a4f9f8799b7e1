match a:
    case *b: pass
    case 1 + 2: pass
    case c as _: pass
    case D(e=1, f): pass
    case {**g, 1: h}: pass
    case {i: 1}: pass
