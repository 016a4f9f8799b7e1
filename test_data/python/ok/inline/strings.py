"a" 'b' r"""c""" f"d", b"e" Rb'\f', t"g" t"h"
