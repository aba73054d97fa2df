// Runs a Lua script of calls, tables and strings.
package main

import lua "github.com/yuin/gopher-lua"

const script = `
local function fib(n) if n < 2 then return n end return fib(n-1) + fib(n-2) end
local counts = {}
for i = 1, 150000 do
  local key = "k" .. (i % 997)
  counts[key] = (counts[key] or 0) + i % 7
end
local list = {}
for i = 1, 30000 do list[i] = (i * 7919) % 10007 end
table.sort(list, function(a, b) return a > b end)
print(fib(28), counts.k5, list[1], list[15000])
`

func main() {
	state := lua.NewState()
	defer state.Close()
	if err := state.DoString(script); err != nil {
		panic(err)
	}
}
