module libraryraces

go 1.26
