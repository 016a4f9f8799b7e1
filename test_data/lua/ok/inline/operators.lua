x = a or b and c < d | e ~ f & g << h .. i .. j + k * l ^ m ^ -n
