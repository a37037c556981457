package prime

import (
	"github.com/numtower/numtower/internal/power"
	"github.com/numtower/numtower/internal/word"
)

// IsWord reports whether m is prime.
func IsWord(m Word) bool {
	const (
		primesBelow64 = 1<<2 | 1<<3 | 1<<5 | 1<<7 | 1<<11 | 1<<13 | 1<<17 | 1<<19 | 1<<23 | 1<<29 | 1<<31 | 1<<37 | 1<<41 |
			1<<43 | 1<<47 | 1<<53 | 1<<59 | 1<<61
		firstUntried = 59
	)
	switch {
	case m < word.Bits:
		return Word(primesBelow64)>>m&1 == 1
	case m%2 == 0, m%3 == 0, m%5 == 0, m%7 == 0, m%11 == 0, m%13 == 0, m%17 == 0, m%19 == 0,
		m%23 == 0, m%29 == 0, m%31 == 0, m%37 == 0, m%41 == 0, m%43 == 0, m%47 == 0, m%53 == 0:
		return false
	case m < firstUntried*firstUntried:
		return true
	}
	strong, lucas := testWord(m)
	return strong && lucas
}

// testWord is isStrong to base 2 and isLucas, for an odd m < B - 1. Each is a chain of products that wait for each other,
// so one loop runs both in little more than the time of one. If it finds no parameter, both results are false.
func testWord(m Word) (strong, lucas bool) {
	var s word.Scratch
	parameter := lucasParameter(&s, []Word{m})
	if s.Free(); parameter == 0 {
		return false, false
	}
	r, below, above := power.NewWordRing(m), word.TrailingZeros(m-1), word.TrailingZeros(m+1)
	one, p := r.Enter(1), r.Enter(parameter)
	two, d, e := r.Add(one, one), (m-1)>>below, (m+1)>>above

	// x is 2^k for the bits k of d so far. Of V(k) and V(k+1) for those of e, even has the even index. A change between bits
	// of e says that odd is the one to square.
	x, even, odd := one, two, p
	changes := e ^ e>>1
	for bit := Word(1) << 63 >> word.LeadingZeros(d|e); bit != 0; bit >>= 1 {
		root, factor := even, x
		if changes&bit != 0 {
			root = odd
		}
		if doubled := r.Add(x, x); d&bit != 0 {
			factor = doubled
		}
		x, even, odd = r.Mul(x, factor), r.MulSub(root, root, two), r.MulSub(even, odd, p)
	}

	for strong = x == one || x == m-one; below > 1 && !strong; below-- {
		x = r.Mul(x, x)
		strong = x == m-one
	}
	for lucas = (odd == two || odd == m-two) && r.Mul(odd, p) == r.Add(even, even); above > 1 && !lucas; above-- {
		lucas, odd = odd == 0, r.MulSub(odd, odd, two)
	}
	return strong, lucas
}
