def f():
    # nothing yet
g()
