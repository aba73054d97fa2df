package main

type Point struct{ X, Y int }

var Points []Point
var Count int

func Add(p Point) {
	Points = append(Points, p)
	Count = 1
}

func Thrice() int { return Count * 3 }

func main() { Add(Point{Thrice(), 0}) }
