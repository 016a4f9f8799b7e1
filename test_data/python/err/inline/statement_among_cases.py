match a:
    b = 1
    case 2: pass
