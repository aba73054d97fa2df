package url

import (
	"errors"
	"internal/godebug"
	"slices"
	"strings"
)

const maxQueryParameters = 10000

// A limit from GODEBUG is one that the count must stay below, and 0 lifts it.
func tooManyParameters(count int) bool {
	limit := godebug.Limit("urlmaxqueryparams", maxQueryParameters+1)
	return limit != 0 && count >= limit
}

// Values holds the values of each key of a query or form.
type Values map[string][]string

// Get returns the first value of key, or "".
func (v Values) Get(key string) string {
	if values := v[key]; len(values) > 0 {
		return values[0]
	}
	return ""
}

// Set makes value the only one of key.
func (v Values) Set(key, value string) { v[key] = []string{value} }

// Add gives key one more value.
func (v Values) Add(key, value string) { v[key] = append(v[key], value) }

// Del removes key.
func (v Values) Del(key string) { delete(v, key) }

// Has reports whether key is present.
func (v Values) Has(key string) bool {
	_, present := v[key]
	return present
}

// Encode returns the query, sorted by key.
func (v Values) Encode() string {
	var keys, pairs []string
	for key := range v {
		keys = append(keys, key)
	}
	slices.Sort(keys)
	for _, key := range keys {
		for _, value := range v[key] {
			pairs = append(pairs, QueryEscape(key)+"="+QueryEscape(value))
		}
	}
	return strings.Join(pairs, "&")
}

// ParseQuery returns the well-formed pairs of a query, and an error if there were others.
func ParseQuery(query string) (Values, error) {
	values := Values{}
	if tooManyParameters(strings.Count(query, "&") + 1) {
		return values, errors.New("number of URL query parameters exceeded limit")
	}
	var problem error
	for _, pair := range strings.Split(query, "&") {
		if strings.Contains(pair, ";") {
			problem = errors.New("invalid semicolon separator in query")
		} else if err := values.addPair(pair); problem == nil {
			problem = err
		}
	}
	return values, problem
}

func (v Values) addPair(pair string) (err error) {
	key, value, _ := strings.Cut(pair, "=")
	if key, err = QueryUnescape(key); err != nil {
		return err
	}
	if value, err = QueryUnescape(value); err == nil && pair != "" {
		v.Add(key, value)
	}
	return err
}
