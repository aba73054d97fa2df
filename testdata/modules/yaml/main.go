package main

import (
	"fmt"
	"os"
	"time"

	"gopkg.in/yaml.v3"
)

const document = `# services
base: &base
  retries: 3
  wait: 2s
web:
  <<: *base
  ports: [80, 0x1bb] # public
  since: 2001-12-14
  ratio: .inf
  note: |
    two
    lines, café
`

type service struct {
	Retries int
	Wait    time.Duration
	Ports   []int          `yaml:",flow,omitempty"`
	Rest    map[string]any `yaml:",inline"`
}

func main() {
	var services map[string]service
	fmt.Println(yaml.Unmarshal([]byte(document), &services), services)
	text, err := yaml.Marshal(services)
	fmt.Println(string(text), err)

	var root yaml.Node
	yaml.Unmarshal([]byte(document), &root)
	encoder := yaml.NewEncoder(os.Stdout)
	encoder.SetIndent(3)
	fmt.Println(encoder.Encode(&root), encoder.Close())

	for _, bad := range []string{"retries: many\nports: 1", "a: [1", "a: *missing"} {
		fmt.Println(yaml.Unmarshal([]byte(bad), new(service)))
	}
}
