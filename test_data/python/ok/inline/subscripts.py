a[b], a[:], a[b:c:d], a[::d], a[b, c:, *d], a[e := 1]
