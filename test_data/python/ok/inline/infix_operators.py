a | b ^ c & d << e + f * g ** h ** i
a - b - c, a / b // c % d @ e >> f
