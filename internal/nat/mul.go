package nat

import (
	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

const (
	// SmallWords is the longest operand of the kernels in radix 2^52 that take no scratch.
	SmallWords = 32

	// longestSlice keeps one schoolbook call short, and the digits of one product in radix 2^52 within the cache.
	longestSlice = 1024
)

// Mul sets z = x·y. It needs len(z) == len(x) + len(y), and squares when x and y are the same slice.
func Mul(s *word.Scratch, z, x, y []Word) {
	if len(x) < len(y) {
		x, y = y, x
	}
	switch n := len(y); {
	case n == 0:
		word.Clear(z)
	case word.Same(x, y):
		if !sqrSmall(z, x) {
			sqrLarge(s, z, x)
		}
	case MulSmall(z, x, y):
	case transformPays(len(x), n):
		mulTransform(s, z, x, y)
	case slicesInRadix48(len(x), n):
		mulSlices(s, z, x, y, word.Long48*4/5)
	case len(x) > longestSlice && !threshold.MulKaratsuba.Reached(n):
		mulSlices(s, z, x, y, longestSlice*4/5)
	case radix52Pays(len(x), n) && fitsRadix52(len(x), n):
		mulRadix52(s, z, x, y)
	case !threshold.MulKaratsuba.Reached(n):
		asm.MulBasecase(z, x, y)
	case n <= half(len(x)):
		mulSlices(s, z, x, y, n)
	case threshold.MulToom3.Reached(n) && n > 2*third(len(x)):
		mulToom3(s, z, x, y)
	default:
		mulKaratsuba(s, z, x, y)
	}
}

// Sqr sets z = x². It needs len(z) == 2·len(x).
func Sqr(s *word.Scratch, z, x []Word) { Mul(s, z, x, x) }

// MulSmall is [Mul] where that takes no scratch, and otherwise does nothing and returns false.
// It needs len(x) ≥ len(y) ≥ 1. Its slices don't escape, so they may be on the stack.
func MulSmall(z, x, y []Word) (done bool) {
	switch n := len(y); {
	case mayBeSparse(x, y) && (mulSparse(z, x, y) || mulSparse(z, y, x)):
	case word.Same(x, y):
		return sqrSmall(z, x)
	case prefersRows(len(x), n):
		mulRows(z, x, y)
	case len(x) > longestSlice:
		return false
	case UsesRadix48(len(x), n):
		asm.Mul48(word.AsLimbs(z), word.AsLimbs(x), word.AsLimbs(y), 0)
	case threshold.MulKaratsuba.Reached(n):
		return false
	case word.Viewable && radix52Pays(len(x), n):
		if len(x) > SmallWords {
			return false
		}
		asm.MulSmall52(word.AsLimbs(z), word.AsLimbs(x), word.AsLimbs(y))
	case slicesInRadix48(len(x), n):
		return false
	default:
		asm.MulBasecase(z, x, y)
	}
	return true
}

func sqrSmall(z, x []Word) (done bool) {
	switch n := len(x); {
	case SquaresInRadix48(n):
		asm.Sqr48(word.AsLimbs(z), word.AsLimbs(x))
	case threshold.SqrKaratsuba.Reached(n) || n > SmallWords:
		return false
	case word.Viewable && threshold.SqrRadix52.Reached(n):
		asm.SqrSmall52(word.AsLimbs(z), word.AsLimbs(x))
	default:
		asm.SqrBasecase(z, x)
	}
	return true
}

// prefersRows reports whether a pass over the long operand for each word of the short one is the way. The schoolbook
// kernel makes one pass, but with so few products at each step it spends much of its time on the loop.
func prefersRows(long, short int) bool {
	return short <= 3 && long > 6*short*short && long <= word.Block
}

func mulRows(z, x, y []Word) {
	z[len(x)] = asm.MulWord(z[:len(x)], x, y[0], 0)
	for i := 1; i < len(y); i++ {
		z[len(x)+i] = asm.AddMulWord(z[i:len(x)+i], x, y[i], 0)
	}
}

// PrefersRadix52 reports whether radix 2^52 beats the scalar kernel on operands of these lengths in words. The mean
// length counts, unless the short operand would leave most of one vector idle.
func PrefersRadix52(long, short int) bool {
	return short >= 4 && threshold.MulRadix52.Reached((long+short)>>1)
}

// radix52Pays is PrefersRadix52 for any lengths. Past SmallWords the digits need scratch, which a thin product doesn't repay.
func radix52Pays(long, short int) bool {
	const leastArea = 340
	return PrefersRadix52(long, short) && (long <= SmallWords || short > 4 && min(long, leastArea)*min(short, leastArea) >= leastArea)
}

func sqrLarge(s *word.Scratch, z, x []Word) {
	switch n := len(x); {
	case threshold.SqrTransform.Reached(n):
		mulTransform(s, z, x, x)
	case threshold.SqrRadix52.Reached(n) && fitsRadix52(n, n):
		mulRadix52(s, z, x, x)
	case !threshold.SqrKaratsuba.Reached(n):
		asm.SqrBasecase(z, x)
	case threshold.SqrToom3.Reached(n):
		mulToom3(s, z, x, x)
	default:
		mulKaratsuba(s, z, x, x)
	}
}

// mulSlices is the lopsided product: it multiplies y by slices of x, of at most 5/4 of the given length.
func mulSlices(s *word.Scratch, z, x, y []Word, length int) {
	count := max(2, (len(x)+length/4)/length) // a little over the length costs less than one more slice
	length = (len(x) + count - 1) / count
	mark := s.Mark()
	overlap := s.Take(len(y))
	Mul(s, z[:length+len(y)], x[:length], y)
	for at := length; at < len(x); at += length {
		slice := x[at:min(at+length, len(x))]
		part := z[at : at+len(slice)+len(y)]
		word.Copy(overlap, part[:len(y)])
		Mul(s, part, slice, y)
		Add(part, part, overlap)
	}
	s.Release(mark)
}
