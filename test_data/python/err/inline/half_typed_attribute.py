obj.
if obj. and b: pass
