f"{}"
f"{a!x}"
f"{a b}"
log(f'{a!r')
f"a}"
