package nat

import (
	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

const (
	// ShortWords is a length up to which one kernel with no scratch is the fastest on every tier.
	ShortWords = 12

	// smallWords is the longest operand of the kernels in radix 2^52 that take no scratch.
	smallWords = 32

	// longestSlice keeps one schoolbook call short, and the digits of one product in radix 2^52 within the cache.
	longestSlice = 1024
)

// A method is a way to multiply.
type method uint8

const (
	// These are one kernel each, which takes limbs of any parity where they lie, and may write over them.
	bySmall52 method = iota
	byRadix48

	byRows
	byBasecase
	byRadix52
	byKaratsuba
	byToom3
	byTransform
	bySlices48
	byLongSlices
	byEvenSlices
)

// methodFor chooses how to multiply operands of these lengths in words, on the active tier.
func methodFor(long, short int, square bool) method {
	if square {
		switch n := long; {
		case word.Viewable && threshold.SqrRadix48.Reached(n) && n <= word.Short48:
			return byRadix48
		case word.Viewable && threshold.SqrRadix52.Reached(n) && n <= smallWords:
			return bySmall52
		case threshold.SqrTransform.Reached(n):
			return byTransform
		case threshold.SqrRadix52.Reached(n) && fitsRadix52(n, n):
			return byRadix52
		case !threshold.SqrKaratsuba.Reached(n):
			return byBasecase
		case threshold.SqrToom3.Reached(n):
			return byToom3
		}
		return byKaratsuba
	}
	switch {
	case word.Viewable && long <= smallWords && radix52Pays(long, short):
		return bySmall52
	case prefersRows(long, short):
		return byRows
	case usesRadix48(long, short):
		return byRadix48
	case long > smallWords && transformPays(long, short):
		return byTransform
	case slicesInRadix48(long, short):
		return bySlices48
	case long > longestSlice && !threshold.MulKaratsuba.Reached(short):
		return byLongSlices
	case radix52Pays(long, short) && fitsRadix52(long, short):
		return byRadix52
	case !threshold.MulKaratsuba.Reached(short):
		return byBasecase
	case short <= half(long):
		return byEvenSlices
	case threshold.MulToom3.Reached(short) && short > 2*third(long):
		return byToom3
	}
	return byKaratsuba
}

// Mul sets z = x·y. It needs len(z) == len(x) + len(y), and squares when x and y are the same slice. z may overlap them.
func Mul(s *word.Scratch, z, x, y []Word) {
	if len(x) < len(y) {
		x, y = y, x
	}
	switch {
	case len(y) == 0:
		word.Clear(z)
		return
	case len(x) <= ShortWords:
		MulShort(z, x, y)
		return
	case len(y) == 1 && !word.Ahead(z, x):
		z[len(x)] = MulWord(z[:len(x)], x, y[0], 0)
		return
	case len(x) <= smallWords && MulByKernel(z, x, y):
		return
	}
	m, sparse := methodFor(len(x), len(y), word.Same(x, y)), mayBeSparse(x, y)
	switch {
	case m <= byRadix48 && !sparse:
		m.onLimbs(word.AsLimbs(z), word.AsLimbs(x), word.AsLimbs(y))
	case word.Overlap(z, x) || word.Overlap(z, y):
		mulAside(s, z, x, y)
	case sparse && (mulSparse(z, x, y) || mulSparse(z, y, x)):
	case m <= byRadix48:
		m.onLimbs(word.AsLimbs(z), word.AsLimbs(x), word.AsLimbs(y))
	case m == byBasecase:
		mulBasecase(z, x, y)
	case m == byRows:
		mulRows(z, x, y)
	case m == byRadix52:
		mulRadix52(s, z, x, y)
	case m == byKaratsuba:
		mulKaratsuba(s, z, x, y)
	case m == byToom3:
		mulToom3(s, z, x, y)
	case m == byTransform:
		mulTransform(s, z, x, y)
	case m == bySlices48:
		mulSlices(s, z, x, y, word.Long48*4/5)
	case m == byLongSlices:
		mulSlices(s, z, x, y, longestSlice*4/5)
	default:
		mulSlices(s, z, x, y, len(y))
	}
}

// Sqr sets z = x². It needs len(z) == 2·len(x).
func Sqr(s *word.Scratch, z, x []Word) { Mul(s, z, x, x) }

func (m method) onLimbs(z, x, y []word.Limb) {
	switch square := word.Same(x, y); {
	case m == bySmall52 && square:
		asm.SqrSmall52(z, x)
	case m == bySmall52:
		asm.MulSmall52(z, x, y)
	case square:
		asm.Sqr48(z, x)
	default:
		asm.Mul48(z, x, y, 0)
	}
}

// mulBasecase is the schoolbook product, for len(x) ≥ len(y) ≥ 1. z may overlap them only up to ShortWords.
func mulBasecase(z, x, y []Word) {
	switch {
	case word.Overlap(z, x) || word.Overlap(z, y):
		var product [2 * ShortWords]Word
		mulBasecase(product[:len(z)], x, y)
		copy(z, product[:])
	case word.Same(x, y):
		asm.SqrBasecase(z, x)
	default:
		asm.MulBasecase(z, x, y)
	}
}

// mulAside is Mul by way of other memory.
func mulAside(s *word.Scratch, z, x, y []Word) {
	const stackWords = 40
	if len(z) <= stackWords && methodFor(len(x), len(y), word.Same(x, y)) == byBasecase {
		var product [stackWords]Word
		mulBasecase(product[:len(z)], x, y)
		copy(z, product[:])
		return
	}
	mark := s.Mark()
	product := s.Take(len(z))
	Mul(s, product, x, y)
	word.Copy(z, product)
	s.Release(mark)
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

// radix52Pays reports whether radix 2^52 beats the scalar kernel. The mean length counts, unless the short operand
// would leave most of one vector idle. Past smallWords the digits need scratch, which a thin product doesn't repay.
func radix52Pays(long, short int) bool {
	const leastArea = 340
	return short >= 4 && threshold.MulRadix52.Reached((long+short)>>1) &&
		(long <= smallWords || short > 4 && min(long, leastArea)*min(short, leastArea) >= leastArea)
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
