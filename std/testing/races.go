package testing

import "internal/race"

// noticeRaces fails n if a race was reported since it last looked. Its ancestors then need not say so again.
func (n *node) noticeRaces() {
	count := race.Count()
	if count <= n.racesSeen || n.run == nil {
		return
	}
	for above := n; above != nil; above = above.parent {
		above.racesSeen = count
	}
	if n.parent != nil && !n.blamed {
		n.blamed = true
		n.record("    testing.go:1712: race detected during execution of test\n")
		n.Fail()
	}
}
