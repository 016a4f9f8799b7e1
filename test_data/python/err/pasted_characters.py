a = “b”
c = 1
d = e − 1
f = $
g = 1 \ 
h
