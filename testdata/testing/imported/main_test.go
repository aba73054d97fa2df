package main_test

import (
	"testing"

	command "example.com/tested/imported"
)

// An external test can change what the command itself never does.
func TestExported(t *testing.T) {
	command.Points = make([]command.Point, 2, 9)
	command.Points[0].X = 4
	command.Add(command.Point{})
	before := command.Points
	command.Add(command.Point{})
	command.Count = 1<<60 + 1
	t.Log(before, command.Points, command.Thrice())
}
