a = 'one
c = f'{d
b = """two
e = 1
