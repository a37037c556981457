package power

import (
	"math/bits"

	"github.com/numtower/numtower/internal/nat"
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
	n, width := len(x), windowWidth(e, len(x))
	z, table := s.Clone(x), s.Take(n<<(width-1))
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
		if end -= width - int(zeros); first {
			word.Copy(z, power)
		} else {
			r.Square(s, z, done-end)
			r.Mul(s, z, z, power)
		}
		done, first = end, false
	}
	r.Square(s, z, done)
	return z
}
