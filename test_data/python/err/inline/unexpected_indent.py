a
    b
    c
d
