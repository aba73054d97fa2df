module example.com/javascript

go 1.26
