// Writes servers as TOML, and reads them back into structs and into maps.
package main

import (
	"fmt"

	"github.com/pelletier/go-toml/v2"
)

type Server struct {
	Host   string
	Port   int
	Load   float64
	Active bool
	Tags   []string
}

type Config struct{ Servers []Server }

func main() {
	var config Config
	for i := range 600 {
		config.Servers = append(config.Servers, Server{fmt.Sprintf("host-%d.test", i), 8000 + i, float64(i) / 16, i%3 == 0, []string{"eu", "a \"quoted\" tag"}})
	}
	size, ports := 0, 0
	for range 150 {
		text, err := toml.Marshal(config)
		if err != nil {
			panic(err)
		}
		var typed Config
		var loose map[string]any
		if toml.Unmarshal(text, &typed) != nil || toml.Unmarshal(text, &loose) != nil {
			panic("unreadable")
		}
		size += len(text) + len(loose["Servers"].([]any))
		ports += typed.Servers[599].Port
	}
	fmt.Println(size, ports)
}
