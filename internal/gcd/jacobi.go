package gcd

import (
	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

// Jacobi's symbol (a/b), for an odd b, follows the steps of a GCD by three rules. Subtracting b from a leaves it alone.
// Halving a negates it if b is 3 or 5 mod 8. Exchanging odd a and b negates it if both are 3 mod 4.
//
// A batch of binary steps may guess an order wrongly, and go on with a negative number. The rules hold for (a/|b|) all the
// same, unless both are negative, and no step makes them so: of a - b and b, or b - a and a, one is positive if a or b was.
// At the end, negating b is free, and negating a negates the symbol if |b| is 3 mod 4.

// Jacobi returns the symbol (±x/y). It needs x and y trimmed, and y odd. Its slices don't escape.
func Jacobi(s *word.Scratch, x, y []Word, negative bool) int {
	var flips Word // in bit 0
	if negative {
		flips = y[0] >> 1
	}
	switch {
	case len(y) == 1 && len(x) == 1 && x[0] < y[0]:
		return withFlips(JacobiWords(x[0], y[0]), flips)
	case len(y) == 1:
		return withFlips(JacobiWords(nat.ModWord(x, y[0]), y[0]), flips)
	case len(x) == 0:
		return 0
	case len(x) == 1:
		twos := word.TrailingZeros(x[0])
		odd := x[0] >> twos
		return withFlips(JacobiWords(nat.ModWord(y, odd), odd), flips^halvingFlips(twos, y[0])^odd&y[0]>>1)
	}
	if len(x) <= len(y) && len(y) <= ShortWords {
		if gcd, more := jacobiShort(x, y); gcd != 0 {
			return symbolOf(gcd, flips^more)
		}
	}
	mark := s.Mark()
	var r reduction
	if r.a, r.b = s.Take(len(y)), s.Clone(y); len(x) > len(y) {
		nat.DivMod(s, nil, r.a, x, y)
	} else {
		nat.Set(r.a, x)
	}
	symbol := r.jacobi(s, flips)
	s.Release(mark)
	return symbol
}

// JacobiWords returns the symbol (x/y), for an odd y.
func JacobiWords(x, y Word) int {
	const divisionGap = 10 // in bits
	var flips Word
	if x != 0 && y>>divisionGap > x {
		twos := word.TrailingZeros(x)
		x >>= twos
		x, y, flips = y%x, x, halvingFlips(twos, y)^x&y>>1
	}
	if x == 0 {
		return symbolOf(y, flips)
	}
	gcd, more := asm.JacobiDouble(0, x, 0, y)
	return symbolOf(gcd, flips^more)
}

// jacobiShort is asm.JacobiDouble for len(x) ≤ len(y) ≤ ShortWords, with no scratch. It also gives up if a batch does.
func jacobiShort(x, y []Word) (gcd, flips Word) {
	var operands [2][ShortWords]Word
	copy(operands[0][:], x)
	copy(operands[1][:], y)
	n, exchanged := len(y), Word(0)
	if n > 2 {
		if n, flips, exchanged, _ = asm.JacobiBatches(operands[0][:n], operands[1][:n]); n > 2 {
			return 0, 0
		}
	}
	a, b := &operands[exchanged&1], &operands[^exchanged&1]
	gcd, more := asm.JacobiDouble(a[1], a[0], b[1], b[0])
	return gcd, flips ^ more
}

func symbolOf(gcd, flips Word) int {
	if gcd != 1 {
		return 0
	}
	return withFlips(1, flips)
}

func withFlips(symbol int, flips Word) int { return symbol * (1 - 2*int(flips&1)) }

// halvingFlips returns, in bit 0, whether so many factors of two negate a symbol over b.
func halvingFlips(twos uint, b Word) Word { return Word(twos) & (b>>1 ^ b>>2) }

// jacobi returns (a/b), negated if flips is odd.
func (r *reduction) jacobi(s *word.Scratch, flips Word) int {
	if threshold.JacobiHalf.Reached(len(r.a)) {
		r.symbol = symbol{tracked: true, a: r.a[0], b: r.b[0]}
		for threshold.JacobiHalf.Reached(len(r.a)) {
			if !r.leap(s, r.leapWords()) && !r.divide(s, 0) {
				return 0
			}
		}
		if r.symbol.overA&1 != 0 {
			r.a, r.b = r.b, r.a
		}
		flips, r.symbol = flips^r.symbol.flips, symbol{}
	}
	for len(r.a) > 1 {
		if len(r.a) > 2 {
			flips ^= r.jacobiBatches()
		}
		if len(r.a) == 2 {
			if gcd, more := asm.JacobiDouble(r.a[1], r.a[0], r.b[1], r.b[0]); gcd != 0 {
				return symbolOf(gcd, flips^more)
			}
		}
		// Where the kernels stop, take an exact step.
		if len(word.Trim(r.a)) == 0 {
			break
		}
		twos := uint(nat.TrailingZeros(r.a))
		nat.Set(r.a, r.a[twos/word.Bits:])
		nat.Rsh(r.a, r.a, twos%word.Bits)
		if flips ^= halvingFlips(twos, r.b[0]); nat.Cmp(r.a, r.b) < 0 {
			r.a, r.b, flips = r.b, r.a, flips^r.a[0]&r.b[0]>>1
		}
		r.trim()
		r.divide(s, 0)
	}
	if len(r.b) > 1 {
		return 0
	}
	return withFlips(JacobiWords(r.a[0], r.b[0]), flips)
}

// jacobiBatches runs the kernel, leaves b the denominator and neither operand negative, and returns the flips.
func (r *reduction) jacobiBatches() (flips Word) {
	n, flips, exchanged, negative := asm.JacobiBatches(r.a, r.b)
	results := [2][]Word{r.a[:n], r.b[:n]}
	if r.a, r.b = results[exchanged&1], results[^exchanged&1]; negative&1 != 0 {
		nat.Neg(r.a, r.a)
		flips ^= r.b[0] >> 1
	} else if negative != 0 {
		nat.Neg(r.b, r.b)
	}
	r.trim()
	return flips
}

// A symbol follows Jacobi's symbol through Euclid's steps, from their quotients alone, so that the half-GCD can take
// them. One operand is odd and is the denominator. To subtract y from x:
//
//   - If y is odd, it first becomes the denominator.
//   - If not, x stays the denominator. (y/x) has the period y in x if 4 divides y. Otherwise, by the three rules, each
//     subtraction negates it if x was 3 mod 4.
type symbol struct {
	tracked bool
	a, b    Word // mod 4
	overA   Word // bit 0: a is the denominator
	flips   Word // bit 0
}

// subtract follows a -= q·b, or with intoB the reverse.
func (t *symbol) subtract(q Word, intoB bool) {
	x, y, overX := t.a, t.b, t.overA
	if intoB {
		x, y, overX = y, x, ^overX
	}
	t.flips ^= y&overX&(x&y>>1) ^ ^y&(y>>1)&(q>>1^q&(x>>1))
	if x, overX = x-q*y, overX&^y; intoB {
		t.b, t.overA = x, ^overX
	} else {
		t.a, t.overA = x, overX
	}
}

// follow follows the steps of m, whose determinant is 1 and whose entries are below 2^63. A step adds q times one column of
// the later steps' matrix to the other, so Euclid's algorithm on the sums of the columns finds the steps in order.
func (t *symbol) follow(m *wordMatrix) {
	for f, g := m[0]+m[2], m[1]+m[3]; f != g; {
		q := (g - 1) / f
		g -= q * f
		t.subtract(q, false)
		q = (f - 1) / g
		f -= q * g
		t.subtract(q, true)
	}
}
