f"{lambda k: k}"
