package power

import (
	"math/bits"

	"github.com/numtower/numtower/internal/word"
)

// A WordRing computes in Montgomery's form, with R = B, modulo one odd word. Its values are fully reduced. Its methods are
// short enough to inline, and have no branches.
type WordRing struct {
	m       Word
	inverse Word // 1/m mod B
}

// NewWordRing returns the ring of an odd m.
func NewWordRing(m Word) WordRing { return WordRing{m, word.Inverse(m)} }

// Enter returns the residue of x < m.
func (r WordRing) Enter(x Word) Word {
	_, z := word.Div(x, 0, r.m)
	return z
}

// Mul returns x·y/B mod m, where one of x and y is below m.
func (r WordRing) Mul(x, y Word) Word {
	hi, lo := bits.Mul64(uint64(x), uint64(y))
	excess, _ := bits.Mul64(lo*uint64(r.inverse), uint64(r.m))
	return r.Sub(Word(hi), Word(excess))
}

// MulSub is Mul less c, at no more latency.
func (r WordRing) MulSub(x, y, c Word) Word {
	hi, lo := bits.Mul64(uint64(x), uint64(y))
	lo, _ = bits.Mul64(lo*uint64(r.inverse), uint64(r.m))
	return r.Sub(r.Sub(Word(hi), c), Word(lo))
}

// Add returns x + y mod m.
func (r WordRing) Add(x, y Word) Word { return r.Sub(x, r.m-y) }

// Sub returns x - y mod m.
func (r WordRing) Sub(x, y Word) Word {
	if x < y {
		x += r.m
	}
	return x - y
}
