// Package suites only makes go.mod require the modules whose own tests scripts/test-suites.ts runs.
package suites

import (
	_ "github.com/Masterminds/semver/v3"
	_ "github.com/sourcegraph/conc/pool"
	_ "github.com/stretchr/testify/require"
	_ "golang.org/x/sync/errgroup"
)
