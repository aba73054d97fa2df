// Package rates stands for a service that a test should not depend on.
package rates

import (
	"context"
	"errors"
)

// PerEuro asks how many units of a currency one euro buys.
func PerEuro(ctx context.Context, currency string) (float64, error) {
	return 0, errors.New("no rate service is configured")
}
