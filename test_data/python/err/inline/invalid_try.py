try: a
b
try: c
except D: e
except* F: g
try: h
except I, J as k: l
