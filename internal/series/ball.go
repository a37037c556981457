package series

import (
	"math"
	"math/bits"
	"unsafe"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// A ball is the interval (±mid + [-rad, rad])·2^exp. Each operation returns a ball that holds its result for every choice
// of points in its operands. mid is never written to. rad is 0, or from 1 to widest, or infinite.
//
// A radius is a sum of a few non-negative floats, each within 2^-48 of its formula, and [settle] raises it by 2^-40.
//
// The compiler keeps a struct in registers only up to four words, which halves the time of short operations. So mid is
// held as its first word and its length in bits.
type ball struct {
	first *Word
	size  int64 // twice that length, and 1 more for a minus sign
	exp   int64
	rad   float64
}

// widest is the radius at which a word of the midpoint says nothing, and goes.
const widest = 0x1p68

func newBall(mid []Word, exp int64, rad float64) ball {
	for i := len(mid) - 1; i >= 0; i-- {
		if mid[i] != 0 {
			return ball{&mid[0], 2 * (int64(i)*word.Bits + int64(bits.Len64(uint64(mid[i])))), exp, rad}
		}
	}
	return ball{exp: exp, rad: rad}
}

// settle makes a ball of an operation's raw result.
func settle(mid []Word, exp int64, rad float64) ball {
	a := newBall(mid, exp, rad*(1+0x1p-40))
	if a.rad < widest {
		return a
	}
	if !(a.rad < 0x1p500) { // also for NaN
		return unknown()
	}
	for a.rad >= widest {
		a = a.drop(word.Bits)
	}
	return a
}

// exactly returns ±x·2^exp.
func exactly(x []Word, exp int64, neg bool) ball {
	for len(x) > 0 && x[0] == 0 {
		x, exp = x[1:], exp+word.Bits
	}
	return newBall(x, exp, 0).signed(neg)
}

var oneWord = [1]Word{1}

func one() ball          { return ball{first: &oneWord[0], size: 2} }
func zero(neg bool) ball { return ball{}.signed(neg) }
func unknown() ball      { return ball{rad: math.Inf(1)} }

func (a ball) mid() []Word  { return unsafe.Slice(a.first, a.words()) }
func (a ball) words() int   { return int(uint64(a.size+126) >> 7) }
func (a ball) bits() int64  { return a.size >> 1 }
func (a ball) neg() bool    { return a.size&1 != 0 }
func (a ball) isZero() bool { return a.size < 2 && a.rad == 0 }

// isNarrow reports whether the radius is at most 1/16.
func (a ball) isNarrow() bool { return a.rad == 0 || a.rad*pow2(a.exp) <= 1.0/16 }

// top returns the least t ≥ exp for which the midpoint's magnitude is below 2^t.
func (a ball) top() int64 { return a.exp + a.size>>1 }

func (a ball) signed(neg bool) ball {
	if a.size &^= 1; neg {
		a.size++
	}
	return a
}

func (a ball) negated() ball { return ball{a.first, a.size ^ 1, a.exp, a.rad} }

// scaled returns a·2^twos.
func (a ball) scaled(twos int64) ball { return ball{a.first, a.size, a.exp + twos, a.rad} }

// lead returns mid/2^bits, in [1/2, 1], to 52 bits. It is 0 for 0.
func (a ball) lead() float64 {
	var hi, lo Word
	if mid := a.mid(); len(mid) > 1 {
		hi, lo = mid[len(mid)-1], mid[len(mid)-2]
	} else if len(mid) == 1 {
		hi = mid[0]
	}
	return float64(int64(word.ShiftedIn(hi, lo, uint(-a.bits()))>>1)) * 0x1p-63
}

// float returns the midpoint to about 52 bits, as far as [pow2] reaches.
func (a ball) float() float64 { return a.lead() * pow2(a.top()) * float64(1-a.size&1*2) }

// accuracy returns a k with 8·(rad+1) ≤ mid/2^k, which covers the slack of [Bounds.set].
func (a ball) accuracy() int64 {
	if a.rad == 0 {
		return math.MaxInt64
	}
	return a.bits() - (int64(math.Float64bits(a.rad+1)>>52) - 1022) - 4
}

// cut returns the midpoint exactly, but for its bits below 2^exp, with its twos in the exponent.
func (a ball) cut(s *word.Scratch, exp int64) ball {
	if exp = max(exp, a.exp); exp >= a.top() {
		return ball{}
	}
	mid := s.Take(wordsFor(a.top() - exp))
	place(mid, a.mid(), a.exp-exp)
	odd, twos := nat.OddPart(s, mid)
	return newBall(odd, exp+int64(twos), 0).signed(a.neg())
}

// into returns a with its midpoint moved to home, so that the memory above home can be released.
func (a ball) into(home []Word) ball {
	word.Copy(home[:a.words()], a.mid())
	a.first = &home[0]
	return a
}

// drop cuts off as many low words as fit in n ≥ 64 bits, which moves the midpoint by less than a unit of what is left.
func (a ball) drop(n int64) ball {
	n &^= word.Bits - 1
	z := ball{size: a.size & 1, exp: a.exp + n, rad: a.rad*0x1.00001p-64 + 0x1.00001p0}
	if n < a.bits() {
		z.first, z.size = &a.mid()[n>>6], a.size-2*n
	}
	return z
}
