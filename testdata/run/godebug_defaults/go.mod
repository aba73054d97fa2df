module example.com/old

go 1.20

godebug urlmaxqueryparams=3
