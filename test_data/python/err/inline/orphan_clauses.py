else:
    a
b
except E:
    c
finally:
    d
