package regexp

import "io"

// slots is how many positions describe a match with all its groups.
func (re *Regexp) slots() int { return 2 * len(re.engine.names) }

// all returns the positions of up to limit successive matches, or of all if limit is negative.
func (re *Regexp) all(in *subject, slots, limit int) (matches [][]int) {
	for from, previousEnd := 0, -1; from <= in.length && len(matches) != limit; {
		match := re.find(in, from, slots)
		if match == nil {
			break
		}
		// An empty match that touches the previous match does not count.
		if match[1] != previousEnd {
			matches = append(matches, match)
		}
		previousEnd = match[1]
		if from = previousEnd; match[0] == previousEnd {
			from += max(widthOf(in.runeAt(from)), 1)
		}
	}
	return matches
}

func bytesOfGroup(b []byte, match []int, group int) []byte {
	if match == nil || match[2*group] < 0 {
		return nil
	}
	return b[match[2*group]:match[2*group+1]:match[2*group+1]]
}

func stringOfGroup(s string, match []int, group int) string {
	if match == nil || match[2*group] < 0 {
		return ""
	}
	return s[match[2*group]:match[2*group+1]]
}

// sized is make, but gives nil for no elements.
func sized[T any](n int) []T {
	if n == 0 {
		return nil
	}
	return make([]T, n)
}

func bytesOfGroups(b []byte, match []int) [][]byte {
	groups := sized[[]byte](len(match) >> 1)
	for i := range groups {
		groups[i] = bytesOfGroup(b, match, i)
	}
	return groups
}

func stringsOfGroups(s string, match []int) []string {
	groups := sized[string](len(match) >> 1)
	for i := range groups {
		groups[i] = stringOfGroup(s, match, i)
	}
	return groups
}

// Find returns the first match in b, or nil.
func (re *Regexp) Find(b []byte) []byte { return bytesOfGroup(b, re.FindIndex(b), 0) }

// FindString returns the first match in s, or "".
func (re *Regexp) FindString(s string) string { return stringOfGroup(s, re.FindStringIndex(s), 0) }

// FindIndex returns the start and end of the first match in b, or nil.
func (re *Regexp) FindIndex(b []byte) (loc []int) { return re.find(ofBytes(b), 0, 2) }

// FindStringIndex returns the start and end of the first match in s, or nil.
func (re *Regexp) FindStringIndex(s string) (loc []int) { return re.find(ofString(s), 0, 2) }

// FindReaderIndex returns the start and end of the first match in the text from r, or nil.
func (re *Regexp) FindReaderIndex(r io.RuneReader) (loc []int) { return re.findInReader(r, 2) }

// FindSubmatch returns the first match in b and its groups, or nil.
func (re *Regexp) FindSubmatch(b []byte) [][]byte { return bytesOfGroups(b, re.FindSubmatchIndex(b)) }

// FindStringSubmatch returns the first match in s and its groups, or nil.
func (re *Regexp) FindStringSubmatch(s string) []string {
	return stringsOfGroups(s, re.FindStringSubmatchIndex(s))
}

// FindSubmatchIndex returns the bounds of the first match in b and of its groups, or nil.
func (re *Regexp) FindSubmatchIndex(b []byte) []int { return re.find(ofBytes(b), 0, re.slots()) }

// FindStringSubmatchIndex returns the bounds of the first match in s and of its groups, or nil.
func (re *Regexp) FindStringSubmatchIndex(s string) []int { return re.find(ofString(s), 0, re.slots()) }

// FindReaderSubmatchIndex returns the bounds of the first match in the text from r and of its groups, or nil.
func (re *Regexp) FindReaderSubmatchIndex(r io.RuneReader) []int {
	return re.findInReader(r, re.slots())
}

// FindAllIndex is FindIndex for up to n matches, or all if n is negative.
func (re *Regexp) FindAllIndex(b []byte, n int) [][]int { return re.all(ofBytes(b), 2, n) }

// FindAllStringIndex is FindStringIndex for up to n matches, or all if n is negative.
func (re *Regexp) FindAllStringIndex(s string, n int) [][]int { return re.all(ofString(s), 2, n) }

// FindAllSubmatchIndex is FindSubmatchIndex for up to n matches, or all if n is negative.
func (re *Regexp) FindAllSubmatchIndex(b []byte, n int) [][]int {
	return re.all(ofBytes(b), re.slots(), n)
}

// FindAllStringSubmatchIndex is FindStringSubmatchIndex for up to n matches, or all if n is negative.
func (re *Regexp) FindAllStringSubmatchIndex(s string, n int) [][]int {
	return re.all(ofString(s), re.slots(), n)
}

// FindAll is Find for up to n matches, or all if n is negative.
func (re *Regexp) FindAll(b []byte, n int) [][]byte {
	matches := re.FindAllIndex(b, n)
	found := sized[[]byte](len(matches))
	for i, match := range matches {
		found[i] = bytesOfGroup(b, match, 0)
	}
	return found
}

// FindAllString is FindString for up to n matches, or all if n is negative.
func (re *Regexp) FindAllString(s string, n int) []string {
	matches := re.FindAllStringIndex(s, n)
	found := sized[string](len(matches))
	for i, match := range matches {
		found[i] = s[match[0]:match[1]]
	}
	return found
}

// FindAllSubmatch is FindSubmatch for up to n matches, or all if n is negative.
func (re *Regexp) FindAllSubmatch(b []byte, n int) [][][]byte {
	matches := re.FindAllSubmatchIndex(b, n)
	found := sized[[][]byte](len(matches))
	for i, match := range matches {
		found[i] = bytesOfGroups(b, match)
	}
	return found
}

// FindAllStringSubmatch is FindStringSubmatch for up to n matches, or all if n is negative.
func (re *Regexp) FindAllStringSubmatch(s string, n int) [][]string {
	matches := re.FindAllStringSubmatchIndex(s, n)
	found := sized[[]string](len(matches))
	for i, match := range matches {
		found[i] = stringsOfGroups(s, match)
	}
	return found
}

// Split returns the parts of s between matches: at most n of them, or all if n is negative.
func (re *Regexp) Split(s string, n int) []string {
	if n == 0 {
		return nil
	}
	if s == "" && re.String() != "" {
		return []string{""}
	}
	parts := []string{}
	from, lastStart := 0, 0
	for _, match := range re.FindAllStringIndex(s, n) {
		if len(parts) == n-1 {
			break
		}
		// Empty matches at either end of s separate nothing.
		if match[1] > 0 {
			parts = append(parts, s[from:match[0]])
		}
		lastStart, from = match[0], match[1]
	}
	if lastStart < len(s) {
		parts = append(parts, s[from:])
	}
	return parts
}
