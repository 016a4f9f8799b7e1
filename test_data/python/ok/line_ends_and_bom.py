if a:
	b = 1 + \
		2	c  

d  # no final newline