package testing

import (
	"os"
	"slices"
	"strings"
)

// searchVariable lets a search of schedules run tests one by one. It holds their names with commas between, or "?".
const searchVariable = "GOFERRY_TESTS"

// narrow leaves only the tests that a search has named. The flags still apply to those.
func (m *M) narrow() {
	text, given := os.LookupEnv(searchVariable)
	if !given {
		return
	}
	os.Unsetenv(searchVariable)
	if m.asked = text == "?"; m.asked {
		return
	}
	names := strings.Split(text, ",")
	m.tests = slices.DeleteFunc(m.tests, func(test InternalTest) bool { return !slices.Contains(names, test.Name) })
	m.examples = slices.DeleteFunc(m.examples, func(example InternalExample) bool { return !slices.Contains(names, example.Name) })
	m.fuzzTargets = slices.DeleteFunc(m.fuzzTargets, func(target InternalFuzzTarget) bool { return !slices.Contains(names, target.Name) })
}

// answer prints the names that the flags select.
func (m *M) answer() int {
	var names []string
	selector := newSelector(options.run, "-test.run")
	add := func(name string) {
		if selected, _ := selector.selects(name); selected {
			names = append(names, name)
		}
	}
	for _, test := range m.tests {
		add(test.Name)
	}
	for _, target := range m.fuzzTargets {
		add(target.Name)
	}
	for _, example := range m.examples {
		add(example.Name)
	}
	// TestMain may have replaced os.Stdout and os.Stderr.
	println(searchVariable + "=" + strings.Join(names, ","))
	return 0
}
