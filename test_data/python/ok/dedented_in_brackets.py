def f():
    x = [a *
b, c.
  d
]
    return (x
if y
else z)
