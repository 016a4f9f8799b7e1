a < b <= c is not d not in e in f is g != h
a or b and c and not d or e
