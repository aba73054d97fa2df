package regexp

// glide crosses known edges for ASCII characters, in the direction step, as far as limit. It returns true if it
// stopped after an edge with a stop mark or, given any, a match mark.
func (w *walk) glide(table, ascii []int32, in *subject, limit, step int, any bool) bool {
	for w.position != limit {
		c := in.byteAt(w.position + step>>1)
		if c >= 0x80 {
			break
		}
		edge := table[w.edge>>2+ascii[c]]
		if edge == unknownEdge {
			break
		}
		w.cross(edge, step)
		if edge&stopMark != 0 || any && edge&matchMark != 0 {
			return true
		}
	}
	return false
}
