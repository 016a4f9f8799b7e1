if a:  # on the header
    # first
    b  # last line
        # deeper
    # still inside

# outside
if c: d; e  # inline
