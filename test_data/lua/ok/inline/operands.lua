return nil, true, false, 0x1.8p-2, 'a', [==[b]]]==], ..., (c), -d ^ 2, not #e, ~f
