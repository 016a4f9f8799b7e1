1__0
0x
0b12
1abc
"\x4"
"\N{NO SUCH}"
b"é"
