@a.b(c)
@d
async def f[T](e) -> T: pass
class A: pass
@g
class B[T](A, metaclass=M): pass
