module example.com/vitest

go 1.26
