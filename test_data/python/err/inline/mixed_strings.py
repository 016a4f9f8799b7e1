"a" b"b"
t"a" f"b"
