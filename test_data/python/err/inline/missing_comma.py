sizes = [1, 2 3]
table = {
    "a": 1
    "b": 2,
}
