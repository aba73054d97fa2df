package main

import (
	"bytes"
	"encoding/gob"
	"encoding/pem"
	"fmt"
	"os"
	"time"
)

type Point struct{ X, Y int }

type Box struct{ Inside any }

type Tree struct {
	Name     string
	Children []*Tree
	Sizes    map[string][2]float64
	Extras   []any
	Made     time.Time
	Data     []byte
	Big      uint64
	hidden   int
}

func main() {
	gob.Register(Point{})
	gob.Register(&Box{})
	var stream bytes.Buffer
	encoder := gob.NewEncoder(&stream)
	tree := Tree{"root", []*Tree{{Name: "leaf"}}, map[string][2]float64{"a": {1.5, 0}},
		[]any{7, nil, &Box{Point{-1, 0}}}, time.Unix(1e9, 0).UTC(), []byte{1}, 1 << 63, 1}
	for _, value := range []any{tree, Point{300, 1}, []string{"x"}, Point{1, 2}, Point{3, 4}} {
		encoder.Encode(value)
	}
	pem.Encode(os.Stdout, &pem.Block{Type: "GOB", Bytes: stream.Bytes()})

	decoder := gob.NewDecoder(&stream)
	var back Tree
	fmt.Println(decoder.Decode(&back), back.Children[0].Name, back.Sizes, back.Extras[2], back.Made, back.Data, back.Big)
	var partial struct{ Y *int16 }
	fmt.Println(decoder.Decode(new(struct{ X int8 })), decoder.Decode(nil), decoder.Decode(new(struct{ X string })))
	fmt.Println(decoder.Decode(&partial), *partial.Y, decoder.Decode(&partial))
	fmt.Println(encoder.Encode(Box{struct{}{}}), encoder.Encode(main))
}
