package sort

import (
	"cmp"
	"internal/sorting"
)

// IntSlice sorts values of type int in ascending order.
type IntSlice []int

// Len returns the number of elements.
func (x IntSlice) Len() int { return len(x) }

// Less reports whether x[i] sorts before x[j].
func (x IntSlice) Less(i, j int) bool { return x[i] < x[j] }

// Swap exchanges x[i] and x[j].
func (x IntSlice) Swap(i, j int) { x[i], x[j] = x[j], x[i] }

// Sort sorts x.
func (x IntSlice) Sort() { Ints(x) }

// Search is SearchInts on p.
func (p IntSlice) Search(x int) int { return SearchInts(p, x) }

// Ints sorts x in ascending order.
func Ints(x []int) { sorting.Ordered(x) }

// IntsAreSorted reports whether x is in ascending order.
func IntsAreSorted(x []int) bool { return sorting.InOrder(len(x), IntSlice(x).Less) }

// SearchInts returns the first position of the sorted a whose element is at least x.
func SearchInts(a []int, x int) int {
	return Search(len(a), func(i int) bool { return a[i] >= x })
}

// Float64Slice sorts values of type float64 in ascending order.
type Float64Slice []float64

// Len returns the number of elements.
func (x Float64Slice) Len() int { return len(x) }

// Less reports whether x[i] sorts before x[j].
func (x Float64Slice) Less(i, j int) bool { return cmp.Less(x[i], x[j]) }

// Swap exchanges x[i] and x[j].
func (x Float64Slice) Swap(i, j int) { x[i], x[j] = x[j], x[i] }

// Sort sorts x.
func (x Float64Slice) Sort() { Float64s(x) }

// Search is SearchFloat64s on p.
func (p Float64Slice) Search(x float64) int { return SearchFloat64s(p, x) }

// Float64s sorts x in ascending order.
func Float64s(x []float64) { sorting.Ordered(x) }

// Float64sAreSorted reports whether x is in ascending order.
func Float64sAreSorted(x []float64) bool { return sorting.InOrder(len(x), Float64Slice(x).Less) }

// SearchFloat64s returns the first position of the sorted a whose element is at least x.
func SearchFloat64s(a []float64, x float64) int {
	return Search(len(a), func(i int) bool { return a[i] >= x })
}

// StringSlice sorts values of type string in ascending order.
type StringSlice []string

// Len returns the number of elements.
func (x StringSlice) Len() int { return len(x) }

// Less reports whether x[i] sorts before x[j].
func (x StringSlice) Less(i, j int) bool { return x[i] < x[j] }

// Swap exchanges x[i] and x[j].
func (x StringSlice) Swap(i, j int) { x[i], x[j] = x[j], x[i] }

// Sort sorts x.
func (x StringSlice) Sort() { Strings(x) }

// Search is SearchStrings on p.
func (p StringSlice) Search(x string) int { return SearchStrings(p, x) }

// Strings sorts x in ascending order.
func Strings(x []string) { sorting.Ordered(x) }

// StringsAreSorted reports whether x is in ascending order.
func StringsAreSorted(x []string) bool { return sorting.InOrder(len(x), StringSlice(x).Less) }

// SearchStrings returns the first position of the sorted a whose element is at least x.
func SearchStrings(a []string, x string) int {
	return Search(len(a), func(i int) bool { return a[i] >= x })
}
