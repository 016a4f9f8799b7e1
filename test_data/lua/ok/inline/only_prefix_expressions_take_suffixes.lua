local t = {} (f)()
