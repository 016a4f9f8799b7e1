f = function(a, ...) return a end
