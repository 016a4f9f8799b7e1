def f(a=1, b): pass
def f(*a, *b): pass
def f(**a, b): pass
def f(/, a): pass
def f(*, a, /): pass
def f(*a=1): pass
def f(*, **k): pass
