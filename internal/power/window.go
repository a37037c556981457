package power

import (
	"math/bits"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

const (
	widestWindow = 8
	// mostTableWords bounds the memory that the powers of a huge base take.
	mostTableWords = 1 << 23
)

// windowWidth chooses the window for the exponent e and a base of n words. Widening it from w bits adds 2^(w-1)
// products to the table, and takes the products of the main loop from about length/(w+1) to length/(w+2). An exponent
// with few one bits has no more products than that to save.
func windowWidth(e []Word, n int) int {
	length, ones := nat.BitLen(e), 0
	for _, w := range e {
		ones += bits.OnesCount64(uint64(w))
	}
	w := 1
	for w < widestWindow && (w+1)*(w+2)<<(w-1) < min(length, 2*ones) && n <= mostTableWords>>w {
		w++
	}
	return w
}

// bitsBelow returns the 64 bits of e below position end ≥ 1, with zeros after e's lowest.
func bitsBelow(e []Word, end int) Word {
	i, shift := uint(end-1)/word.Bits, uint(-end)%word.Bits
	top := e[i] << shift
	if i > 0 {
		top |= e[i-1] >> 1 >> (word.Bits - 1 - shift)
	}
	return top
}

// Pow returns x^e, taken from s, for trimmed e ≥ 1. It reads e from the top in windows that start and end with a one
// bit, so the table holds only odd powers.
func (r *Ring) Pow(s *word.Scratch, x, e []Word) []Word {
	if r.form == fused && r.size == 2 && threshold.ExpModBuckets.Reached(nat.BitLen(e)) {
		return r.powDouble(s, x, e)
	}
	n, width := len(x), windowWidth(e, len(x))
	z, table := s.Clone(x), s.Take(n<<(width-1))
	t := s.Take(2 * min(n, word.MontgomeryWords()))
	word.Copy(table, x)
	if width > 1 {
		r.Square(s, z, 1)
		for i := n; i < len(table); i += n {
			r.Mul(s, table[i:i+n], table[i-n:i], z)
		}
	}
	done := nat.BitLen(e) // z is x^(e >> done), after the first window
	for end, first := done, true; end > 0; {
		top := bitsBelow(e, end)
		if top == 0 {
			end -= word.Bits
			continue
		}
		end -= int(word.LeadingZeros(top))
		window := bitsBelow(e, end) >> (word.Bits - width)
		zeros := word.TrailingZeros(window)
		power := table[int(window>>zeros/2)*n:][:n]
		switch end -= width - int(zeros); {
		case first:
			word.Copy(z, power)
		case r.form == fused && done-end <= mostFusedSquares:
			asm.MontgomerySqr(z, r.m, t, r.inverse, done-end)
			asm.MontgomeryMul(z, z, power, r.m, t, r.inverse)
			word.Safepoint()
		default:
			r.Square(s, z, done-end)
			r.Mul(s, z, z, power)
		}
		done, first = end, false
	}
	r.Square(s, z, done)
	return z
}

// powDouble is Pow for two words. It works from e's lowest bit, so that only the squares wait for each other. Every other
// one goes into the bucket that its two bits of e name, and the power is b1·b2²·b3³ (Yao's method).
func (r *Ring) powDouble(s *word.Scratch, x, e []Word) []Word {
	// If m·i = 1 + k·B, then 1/m is i - i·k·B.
	i, z := -r.inverse, r.Residue(s, []Word{1})
	k, _ := word.Mul(r.m[0], i)
	state := [...]Word{r.m[0], r.m[1], i, -i * (k + r.m[1]*i), x[0], x[1], 0, 0, z[0], z[1], z[0], z[1], z[0], z[1]}
	for left := nat.BitLen(e); left > 0; left, e = left-word.Bits, e[1:] {
		asm.MontgomeryBuckets(&state, e[0], (min(left, word.Bits)+1)/2)
		word.Safepoint()
	}
	b1, b2, b3 := state[8:10], state[10:12], state[12:14]
	r.Mul(s, b2, b2, b3)
	r.Mul(s, b1, b1, b3)
	r.Mul(s, b1, b1, b2)
	r.Mul(s, z, b1, b2)
	return z
}
