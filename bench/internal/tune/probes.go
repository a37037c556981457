package tune

import (
	"math/big"
	"strings"

	"github.com/numtower/numtower/bench/internal/suite"
	"github.com/numtower/numtower/internal/gcd"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/power"
	"github.com/numtower/numtower/internal/root"
	"github.com/numtower/numtower/internal/testkit/operand"
	"github.com/numtower/numtower/internal/text"
	"github.com/numtower/numtower/internal/word"
	"github.com/numtower/numtower/limbs/modular"
)

// A probe prepares an operation whose speed depends on a threshold near n, in that threshold's unit.
type probe func(o operands, n int) step

// A step does the operation once.
type step func(s *word.Scratch)

// probes holds a probe for each "<op>" of a threshold's name, and for whole names where the unit or the shape differs.
var probes = map[string]probe{
	"mul":      func(o operands, n int) step { return o.product(n, n) },
	"mul-part": lowProduct,
	"lopsided": func(o operands, n int) step { return o.product(10*n, n) },
	"sqr":      square,
	"factor":   keptFactor,
	"sums":     matrixProduct,
	"wrap":     wrapProduct,

	"divword":              func(o operands, n int) step { return o.division(n-1, 1, true, true) },
	"modword":              func(o operands, n int) step { return o.division(n-1, 1, false, true) },
	"div":                  func(o operands, n int) step { return o.division(n, n, true, true) },
	"div-vectors-quotient": func(o operands, n int) step { return o.division(n, vectorDivisorWords, true, true) },
	"div-vectors-area":     divisionOfArea,
	"quotient":             func(o operands, n int) step { return o.division(n, n, true, false) },
	"reciprocal":           reciprocal,
	"divexact":             exactDivision,
	"hensel":               func(o operands, n int) step { return exactDivision(o, 2*n) },

	"divisor":                  func(o operands, n int) step { return o.keptDivisor(n, n) },
	"divisor-blocks-quotient":  func(o operands, n int) step { return o.keptDivisor(n, vectorDivisorWords) },
	"divisor-vectors-quotient": func(o operands, n int) step { return o.keptDivisor(n, vectorDivisorWords) },

	"gcd":                plainGCD,
	"gcd-half":           func(o operands, n int) step { return plainGCD(o, n+n/2) },
	"gcd-half-recursion": func(o operands, n int) step { return plainGCD(o, 1000+4*n) },
	"gcdext":             extendedGCD,
	"jacobi":             func(o operands, n int) step { return jacobi(o, n+n/2) },

	"sqrt":              squareRoot,
	"expmod":            func(o operands, n int) step { return o.power(n, word.Bits) },
	"expmod-montgomery": func(o operands, n int) step { return o.power(8, n) },
	"expmod-buckets":    twoWordPower,
	"mulmod":            modularProduct,
	"lanes":             vectorProduct,

	"parse":        parse,
	"format":       func(o operands, n int) step { return format(o, 2*n) },
	"format-split": format,
}

// vectorDivisorWords is a length of divisor at which vectors pay, given a long enough quotient.
const vectorDivisorWords = 48

// notCrossovers says what the other thresholds are for.
var notCrossovers = map[string]string{"text-large-power": "it bounds memory, not time"}

func probeFor(name string) probe {
	if p := probes[name]; p != nil {
		return p
	}
	op, _, _ := strings.Cut(name, "-")
	return probes[op]
}

type operands struct{ operand.Rand }

// odd returns a random odd number of exactly n words.
func (o operands) odd(n int) []word.Word {
	x := o.Shaped(operand.Uniform, n)
	x[0] |= 1
	x[n-1] |= 1 << (word.Bits - 2)
	return x
}

func room(n int) []word.Word { return make([]word.Word, n) }

func (o operands) product(m, n int) step {
	z, x, y := room(m+n), o.odd(m), o.odd(n)
	return func(s *word.Scratch) { nat.Mul(s, z, x, y) }
}

func lowProduct(o operands, n int) step {
	z, x, y := room(n), o.odd(n), o.odd(n)
	return func(s *word.Scratch) { nat.MulLow(s, z, x, y) }
}

func square(o operands, n int) step {
	z, x := room(2*n), o.odd(n)
	return func(s *word.Scratch) { nat.Sqr(s, z, x) }
}

func keptFactor(o operands, n int) step {
	z, x, f := room(2*n), o.odd(n), nat.NewFactor(nil, o.odd(n), n)
	return func(s *word.Scratch) { f.Mul(s, z, x) }
}

func matrixProduct(o operands, n int) step {
	var a, b [4][]word.Word
	for i := range a {
		a[i], b[i] = o.odd(n), o.odd(n)
	}
	sums := make([]nat.ProductSum, len(a))
	for i := range sums {
		sums[i] = nat.ProductSum{Z: room(2*n + 1), A: a[i&2], B: b[i&1], C: a[i&2+1], D: b[i&1+2]}
	}
	return func(s *word.Scratch) { nat.SumProducts(s, sums...) }
}

func wrapProduct(o operands, n int) step {
	z, x, y := room(nat.WrapLen(n)), o.odd(n), o.odd(n)
	return func(s *word.Scratch) { nat.MulWrap(s, z, x, y) }
}

// division divides k + n words by n.
func (o operands) division(k, n int, wantQuotient, wantRemainder bool) step {
	var q, r []word.Word
	if wantQuotient {
		q = room(k + 1)
	}
	if wantRemainder {
		r = room(n)
	}
	x, y := o.odd(k+n), o.odd(n)
	return func(s *word.Scratch) { nat.DivMod(s, q, r, x, y) }
}

// divisionOfArea has a quotient and a divisor whose lengths multiply to just over n.
func divisionOfArea(o operands, n int) step {
	const divisorWords = 26
	return o.division(n/divisorWords+1, divisorWords, true, true)
}

func (o operands) keptDivisor(k, n int) step {
	q, r, x, d := room(k+1), room(n), o.odd(k+n), nat.NewDivisor(o.odd(n))
	return func(s *word.Scratch) { d.DivMod(s, q, r, x) }
}

func reciprocal(o operands, n int) step {
	z, y := room(n+1), o.odd(n)
	return func(s *word.Scratch) { nat.Reciprocal(s, z, y) }
}

func exactDivision(o operands, n int) step {
	var s word.Scratch
	defer s.Free()
	q, x, y := room(n+1), room(2*n), o.odd(n)
	nat.Mul(&s, x, y, o.odd(n))
	return func(s *word.Scratch) { nat.DivExact(s, q, x, y) }
}

// inTurn cycles through several pairs of operands, for an algorithm whose branches could be learned from one.
func (o operands) inTurn(n int, f func(s *word.Scratch, x, y []word.Word)) step {
	pairs := make([][2][]word.Word, max(1, 1024/n))
	for i := range pairs {
		pairs[i] = [2][]word.Word{o.odd(n), o.odd(n)}
	}
	next := 0
	return func(s *word.Scratch) {
		f(s, pairs[next][0], pairs[next][1])
		next = (next + 1) % len(pairs)
	}
}

func plainGCD(o operands, n int) step {
	z := room(n)
	return o.inTurn(n, func(s *word.Scratch, x, y []word.Word) { gcd.Of(s, z, x, y) })
}

func extendedGCD(o operands, n int) step {
	g, u := room(n), room(n)
	return o.inTurn(n, func(s *word.Scratch, x, y []word.Word) { gcd.Extended(s, g, u, x, y) })
}

func jacobi(o operands, n int) step {
	return o.inTurn(n, func(s *word.Scratch, x, y []word.Word) { gcd.Jacobi(s, x, y, false) })
}

func squareRoot(o operands, n int) step {
	z := room(n)
	return o.inTurn(2*n, func(s *word.Scratch, x, _ []word.Word) { root.Sqrt(s, z, x) })
}

func (o operands) exponent(bits int) []word.Word {
	e := o.odd(nat.WordsFor(uint64(bits)))
	e[len(e)-1] = (e[len(e)-1] | 1<<(word.Bits-1)) >> (len(e)*word.Bits - bits)
	return e
}

// power raises n words to an exponent of that many bits.
func (o operands) power(n, bits int) step {
	e, z, x, m := o.exponent(bits), room(n), o.odd(n), o.odd(n)
	return func(s *word.Scratch) { power.ExpMod(s, z, x, e, m) }
}

// twoWordPower cycles through exponents of that many bits, since on so short a modulus their branches count.
func twoWordPower(o operands, bits int) step {
	es := make([][]word.Word, 512)
	for i := range es {
		es[i] = o.exponent(bits)
	}
	z, x, m, next := room(2), o.odd(2), o.odd(2), 0
	return func(s *word.Scratch) {
		power.ExpMod(s, z, x, es[next], m)
		next = (next + 1) % len(es)
	}
}

// residues returns an odd modulus of n words, prepared under the present thresholds, and some numbers below it.
func (o operands) residues(n, count int) (*modular.Modulus, []*big.Int) {
	m, xs := operand.Big(o.odd(n)), make([]*big.Int, count)
	for i := range xs {
		xs[i] = new(big.Int).Mod(operand.Big(o.odd(n+1)), m)
	}
	return suite.Must(modular.New(m)), xs
}

func modularProduct(o operands, n int) step {
	const count = 256 // too many for the final subtractions to be learned
	m, xs := o.residues(n, count)
	z, next := new(big.Int), 0
	return func(*word.Scratch) {
		m.Mul(z, xs[next], xs[count-1-next])
		next = (next + 1) % count
	}
}

func vectorProduct(o operands, n int) step {
	const length = 64
	m, xs := o.residues(n, 2*length)
	z, x, y := new(modular.Vector), m.NewVector(xs[:length]), m.NewVector(xs[length:])
	return func(*word.Scratch) { z.Mul(x, y) }
}

func format(o operands, n int) step {
	var buf []byte
	x := o.odd(n)
	return func(s *word.Scratch) { buf = text.Append(s, buf[:0], x, 10) }
}

func parse(o operands, n int) step {
	const digitsPerGroup = 19
	digits := make([]byte, n*digitsPerGroup)
	for i := range digits {
		digits[i] = '1' + byte(o.IntN(9))
	}
	z, input := room(text.ParseLen(len(digits), 10)), string(digits)
	return func(s *word.Scratch) { text.Parse(s, z, input, 10) }
}
