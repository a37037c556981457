package word

// A Region is words on the heap, for other goroutines to read. The compiler doesn't tell a struct's fields apart, so
// sharing a plain slice would send the operands beside it to the heap too. A Region's words are one pointer further off.
type Region struct {
	in         *chunk
	start, end int
}

// NewRegion returns n words of rubbish that start on a 64-byte boundary: taken from s or, if that is nil, its own.
func NewRegion(s *Scratch, n int) Region {
	if s == nil {
		return Region{newChunk(n, 0), 0, n}
	}
	s.Take(n)
	start := s.used - wholeLines(n)
	return Region{s.top, start, start + n}
}

// Words returns the region's memory.
func (r Region) Words() []Word { return r.in.words[r.start:r.end:r.end] }
