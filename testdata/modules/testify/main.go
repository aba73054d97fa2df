package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/mock"
)

type reporter struct{}

func (reporter) Errorf(format string, args ...any) {
	_, message, _ := strings.Cut(fmt.Sprintf(format, args...), "Error:")
	fmt.Println(message)
}

type store struct{ mock.Mock }

func (s *store) Get(key string) int { return s.Called(key).Int(0) }

type pair struct {
	Key  string
	list []int
}

func main() {
	check := assert.New(reporter{})
	check.Equal(pair{"a", []int{1}}, pair{"b", []int{1, 2}})
	check.ElementsMatch([]int{1, 2}, []int{2, 3})
	check.ErrorIs(io.EOF, io.ErrClosedPipe)
	fmt.Println(check.JSONEq(`{"a": 1, "b": 2}`, `{"b":2,"a":1}`), check.Panics(func() { panic(1) }), check.Regexp("^a", "ab"))
	var s store
	s.On("Get", mock.Anything).Return(7).Once()
	fmt.Println(s.Get("k"), len(s.Calls))
}
