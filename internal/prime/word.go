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
	r := power.NewWordRing(m)
	return isStrongWord(r, m) && isLucasWord(r, m)
}

// isStrongWord is isStrong to base 2. It works from d's lowest bit, so that the squares and the products overlap.
func isStrongWord(r power.WordRing, m Word) bool {
	one, twos := r.Enter(1), word.TrailingZeros(m-1)
	x, square := one, r.Add(one, one)
	for d := (m - 1) >> twos; d != 0; d >>= 1 {
		x, square = r.Mul(x, one^(one^square)&-(d&1)), r.Mul(square, square)
	}
	if x == one {
		return true
	}
	for ; twos > 1 && x != m-one; twos-- {
		x = r.Mul(x, x)
	}
	return x == m-one
}

// isLucasWord is isLucas for m < B - 1.
func isLucasWord(r power.WordRing, m Word) bool {
	var s word.Scratch
	parameter := lucasParameter(&s, []Word{m})
	if s.Free(); parameter == 0 {
		return false
	}
	twos := word.TrailingZeros(m + 1)
	d, two, p := (m+1)>>twos, r.Enter(2), r.Enter(parameter)
	// even is whichever of V(k) and V(k+1) has the even index. A change between bits of d says that odd is the one to square.
	even, odd := two, p
	for changes, left := (d^d>>1)<<word.LeadingZeros(d), word.Bits-word.LeadingZeros(d); left > 0; changes, left = changes<<1, left-1 {
		root := even ^ (even^odd)&-(changes>>(word.Bits-1))
		even, odd = r.Sub(r.Mul(root, root), two), r.Sub(r.Mul(even, odd), p)
	}
	v := odd
	if (v == two || v == m-two) && r.Mul(v, p) == r.Add(even, even) {
		return true
	}
	for range twos - 1 {
		if v == 0 {
			return true
		}
		v = r.Sub(r.Mul(v, v), two)
	}
	return false
}
