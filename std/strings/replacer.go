package strings

import "io"

// Replacer makes several replacements in one pass.
type Replacer struct {
	rules     []rule
	byInitial []int // for each byte, one more than the index of the first rule that begins with it
	empty     int   // one more than the index of the first rule that matches the empty string
}

type rule struct {
	old, new string
	sibling  int // one more than the index of the next rule with the same initial
}

// NewReplacer takes pairs of an old and a new string. Where several match, the earliest pair wins.
func NewReplacer(oldnew ...string) *Replacer {
	if len(oldnew)%2 != 0 {
		panic("strings.NewReplacer: odd argument count")
	}
	r := &Replacer{rules: make([]rule, len(oldnew)/2), byInitial: make([]int, 256)}
	for i := len(r.rules) - 1; i >= 0; i-- {
		old := oldnew[2*i]
		r.rules[i] = rule{old: old, new: oldnew[2*i+1]}
		if old == "" {
			r.empty = i + 1
		} else {
			r.rules[i].sibling, r.byInitial[old[0]] = r.byInitial[old[0]], i+1
		}
	}
	return r
}

// match returns one more than the index of the first rule with a non-empty match at s[at:], or 0.
func (r *Replacer) match(s string, at int) int {
	if at == len(s) {
		return 0
	}
	candidate := r.byInitial[s[at]]
	for candidate != 0 && !HasPrefix(s[at:], r.rules[candidate-1].old) {
		candidate = r.rules[candidate-1].sibling
	}
	return candidate
}

// Replace returns s with the replacements made.
func (r *Replacer) Replace(s string) string {
	if len(r.rules) == 0 {
		return s
	}
	var out Builder
	copied := 0
	for at := 0; at <= len(s); {
		found := r.match(s, at)
		// An empty match uses no input, so another rule may still apply at the same place.
		if r.empty != 0 && (found == 0 || r.empty < found) {
			out.add(s[copied:at] + r.rules[r.empty-1].new)
			copied = at
		}
		if found == 0 {
			at++
			continue
		}
		out.add(s[copied:at] + r.rules[found-1].new)
		at += len(r.rules[found-1].old)
		copied = at
	}
	return out.String() + s[copied:]
}

// WriteString writes s to w with the replacements made.
func (r *Replacer) WriteString(w io.Writer, s string) (n int, err error) {
	if s = r.Replace(s); s == "" {
		return 0, nil
	}
	return io.WriteString(w, s)
}
