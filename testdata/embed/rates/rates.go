package rates

// Base is not mocked, and must stay in reach when Lookup is.
const Base = "EUR"

func Lookup(currency string) (float64, error) { return 1, nil }
