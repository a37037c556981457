package bigint

import (
	"math/big"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// Add sets z to x + y and returns z.
func Add(z, x, y *big.Int) *big.Int { return sum(z, x, y, false) }

// Sub sets z to x - y and returns z.
func Sub(z, x, y *big.Int) *big.Int { return sum(z, x, y, true) }

func sum(z, x, y *big.Int, subtract bool) *big.Int {
	negative := isNegative(x)
	opposed := negative != isNegative(y) != subtract
	if fitsWord(x) && fitsWord(y) {
		switch a, b := lowWord(x), lowWord(y); {
		case opposed:
			return setWord(z, max(a, b)-min(a, b), negative != (a < b))
		case a+b >= a:
			return setWord(z, a+b, negative)
		}
	}
	var s word.Scratch
	a, b := magnitude(&s, x), magnitude(&s, y)
	if len(a) < len(b) || opposed && nat.Cmp(a, b) < 0 {
		a, b, negative = b, a, negative != opposed
	}
	var out []word.Word
	if opposed {
		out = inPlace(&s, z, len(a))
		nat.Sub(out, a, b)
	} else {
		out = inPlace(&s, z, len(a)+1)
		out[len(a)] = nat.Add(out[:len(a)], a, b)
	}
	if wide {
		return setDigits(z, recast[big.Word](out), negative)
	}
	set(z, out, negative)
	s.Free()
	return z
}

// Mul sets z to x·y and returns z. It squares, which is faster, when x is y.
func Mul(z, x, y *big.Int) *big.Int {
	negative := isNegative(x) != isNegative(y)
	if fitsWord(x) {
		x, y = y, x
	}
	if fitsWord(x) {
		if hi, lo := word.Mul(lowWord(x), lowWord(y)); hi == 0 {
			return setWord(z, lo, negative)
		}
	}
	var s word.Scratch
	a := magnitude(&s, x)
	b := a
	if x != y {
		b = magnitude(&s, y)
	}
	if len(b) == 0 {
		s.Free()
		return setWord(z, 0, false)
	}
	n := len(a) + len(b)
	if n > nat.MaxBits/word.Bits {
		nat.MustFit("bigint.Mul", uint64(nat.BitLen(a))+uint64(nat.BitLen(b))-1)
	}
	var out []word.Word
	if len(b) == 1 {
		out = inPlace(&s, z, n)
		out[len(a)] = nat.MulWord(out[:len(a)], a, b[0], 0)
	} else {
		out = apart(&s, z, n, a, b)
		nat.Mul(&s, out, a, b)
	}
	set(z, out, negative)
	s.Free()
	return z
}
