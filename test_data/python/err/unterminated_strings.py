a = 'one
b = """two
c = f'{d
e = 1
