def f[T, U: (int, str) = int, *Ts = *tuple[int], **P = [int],](): pass
