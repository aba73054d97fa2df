package main

import (
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/BurntSushi/toml"
)

const document = `
title = "caf\u00e9"
started = 1979-05-27T07:32:00-08:00
timeout = "1m30s"
extra = { big = 9_007_199_254_740_993, ratio = 6.5e-1, tags = ['a', """b"""] }
unused = true

[[servers]]
name = "alpha"
ports = [8000, 0x1f41]

[[servers]]
name = "beta"
`

type server struct {
	Name  string
	Ports []uint16 `toml:"ports,omitempty"`
}

func main() {
	var config struct {
		Title   string
		Started time.Time
		Timeout time.Duration
		Extra   map[string]any
		Servers []server
	}
	meta, err := toml.Decode(document, &config)
	fmt.Printf("%+v\n%v %v %v\n", config, err, meta.Undecoded(), meta.Type("extra", "ratio"))
	fmt.Println(toml.NewEncoder(os.Stdout).Encode(config))

	for _, bad := range []string{"a = 1\na = 2", "ports = [70000]", "name = [1,"} {
		_, err := toml.Decode(bad, new(server))
		if parse, ok := errors.AsType[toml.ParseError](err); ok {
			fmt.Println(parse.ErrorWithPosition())
		}
	}
}
