; ::again:: goto again
while true do break end
