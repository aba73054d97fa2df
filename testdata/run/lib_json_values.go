package main

import (
	"encoding/json"
	"fmt"
	"math"
	"strings"
	"time"
)

type level int

func (l level) MarshalText() ([]byte, error) { return []byte(strings.Repeat("*", int(l))), nil }

func (l *level) UnmarshalText(text []byte) error {
	*l = level(len(text))
	return nil
}

// slow's method waits, so the encoder that calls it must be able to.
type slow struct{ ready chan string }

func (s slow) MarshalJSON() ([]byte, error) { return []byte(<-s.ready), nil }

type Base struct{ ID, Shadowed int64 }

type record struct {
	*Base
	Shadowed string          `json:",omitempty"`
	Count    uint64          `json:"count,string"`
	When     time.Time       `json:",omitzero"`
	Levels   map[level]level `json:"levels"`
	Data     []byte
	Any      any
	Next     *record `json:",omitempty"`
}

func show(v any) {
	text, err := json.Marshal(v)
	fmt.Println(string(text), err)
}

func main() {
	for _, text := range []string{
		`{"id": 9007199254740993, "COUNT": "18446744073709551615", "levels": {"ab": "c"}, "data": "AQI=", "any": [1e21, "\ud83d\ude00<\ud800"]}`,
		`{"Next": {"ID": 1.5}, "Shadowed": "kept"}`, `{"count": 1}`, `{"a": tru}`, `[1`,
	} {
		var r record
		fmt.Println(json.Unmarshal([]byte(text), &r))
		show(r)
	}
	loop := &record{}
	loop.Next = loop
	show(loop)
	show(math.NaN())
	show(map[bool]int{})

	s := slow{make(chan string)}
	go func() { s.ready <- "[ 1, 2 ]" }()
	text, _ := json.MarshalIndent([]any{s, struct{}{}}, "", " ")
	fmt.Println(string(text))

	decoder := json.NewDecoder(strings.NewReader(`{"a": [1.0, null]} "next" ]`))
	decoder.UseNumber()
	for err := error(nil); err == nil; {
		var token json.Token
		token, err = decoder.Token()
		fmt.Printf("%T %v %d %v\n", token, token, decoder.InputOffset(), err)
	}
}
