while busy
    wait()
if a b:
    c
else d: e
