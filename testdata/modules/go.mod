module example.com/modules

go 1.26.0

require (
	github.com/BurntSushi/toml v1.6.0
	github.com/Masterminds/semver/v3 v3.5.0
	github.com/emirpasic/gods v1.18.1
	github.com/google/uuid v1.6.0
	github.com/juju/utils v0.0.0-20200604140309-9d78121a29e0
	github.com/shopspring/decimal v1.6.0
	github.com/sourcegraph/conc v0.3.0
	go.uber.org/multierr v1.11.0
	golang.org/x/net v0.65.0
	golang.org/x/sync v0.25.0
	gopkg.in/yaml.v3 v3.0.1
)

require (
	github.com/juju/testing v1.0.2 // indirect
	gopkg.in/check.v1 v1.0.0-20201130134442-10cb98267c6c // indirect
	gopkg.in/tomb.v1 v1.0.0-20141024135613-dd632973f1e7 // indirect
)
