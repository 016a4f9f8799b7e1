f"a{{{b}}}{c = !r:>{d}.{e}}{f"{g}"}{(lambda: 1)}{h, *i}\N{BULLET}"
f'''{
    a  # why
}'''
