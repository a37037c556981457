package limbs

import (
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// oneCall reports whether a kernel may pass once up x and the shorter y, into a z that has the room.
func oneCall(z, x, y []uint32) bool {
	return len(x) <= word.Block && !word.Ahead(z, x) && !word.Ahead(z, y)
}

// addAnywhere is Add for any lengths and any destination.
func addAnywhere(z, x, y []uint32) []uint32 {
	if x, y = word.Trim(x), word.Trim(y); len(x) < len(y) {
		x, y = y, x
	}
	sum := elementwise(z, x, y, spareLimbs)
	if nat.SumLimbs(sum, x, y, false) != 0 {
		sum = append(sum, 1)
	}
	return withinLimit("limbs.Add", settle(z, sum))
}

// subAnywhere is the like for trimmed x ≥ y.
func subAnywhere(z, x, y []uint32) []uint32 {
	diff := elementwise(z, x, y, 0)
	nat.SumLimbs(diff, x, y, true)
	return settle(z, word.Trim(diff))
}

// elementwise returns len(x) limbs that can be written from the bottom up while x and y are read: z's if possible, and
// otherwise new ones with some to spare.
func elementwise(z, x, y []uint32, spare int) []uint32 {
	if cap(z) < len(x) || word.Ahead(z, x) || word.Ahead(z, y) {
		return make([]uint32, len(x), len(x)+spare)
	}
	return z[:len(x)]
}

// settle returns a trimmed value as a result, in z if it fits there.
func settle(z, value []uint32) []uint32 {
	switch n := len(value); {
	case n == 0:
		return append(z[:0], 0)
	case n > cap(z):
		return value
	case !word.Same(z[:n], value):
		word.Copy(z[:n], value)
	}
	return z[:len(value)]
}
