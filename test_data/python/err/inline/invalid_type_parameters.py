def f[](): pass
class A[*Ts: int]: pass
