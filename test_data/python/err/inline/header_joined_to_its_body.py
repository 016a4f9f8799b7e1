try:
    a
except E as e: b
    c
finally:
    d
