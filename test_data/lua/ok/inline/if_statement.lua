if a then b() elseif c then --[[ nothing ]] else d() end
