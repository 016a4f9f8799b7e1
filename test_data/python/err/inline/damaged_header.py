fi ready:
    go()
else:
    wait()
done()
