module example.com/layout

go 1.21

require x.org/greet v1.0.0
