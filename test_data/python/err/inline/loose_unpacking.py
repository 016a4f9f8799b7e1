(*a or b, c)
{**a if b else c}
