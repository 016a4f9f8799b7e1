match -a
match [a].b: int = case
type(a).lazy = lazy
match [a].b:
    case _: pass
