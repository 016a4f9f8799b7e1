a = 1 2; b = 3
= c
d := 4
return = 5
