def f(
    body()
def (a):
    body()
def g:
    body()
def h(a, b:
    body()
class (A):
    body()
