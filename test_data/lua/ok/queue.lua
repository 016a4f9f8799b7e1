#!/usr/bin/env lua
local Queue = { limit = 8; name = [[queue]] }

function Queue:push(...)
  for _, job in ipairs { ... } do
    if #self >= self.limit then
      return nil, "full"
    elseif job.urgent then
      table.insert(self, 1, job) -- ahead of the rest
    else
      self[#self + 1] = job
    end
  end
end

return setmetatable(Queue, {
  __call = function(queue)
    while queue[1] do
      pcall(function()
        table.remove(queue, 1):run()
      end)
    end
  end,
})
