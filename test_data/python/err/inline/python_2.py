print "total:", n
a <> b
`a`
0777
10L
