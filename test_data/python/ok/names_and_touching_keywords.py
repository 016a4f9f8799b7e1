größe = ﬁle + 名前
v = [7if q else 2.5for q in"ab"]
