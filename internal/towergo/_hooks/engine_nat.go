package big

import (
	"math/bits"

	engine "github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/power"
	"github.com/numtower/numtower/internal/root"
	"github.com/numtower/numtower/internal/word"
)

// engineMultiplies reports whether a product is for the engine, given that both operands are long enough. A few rows
// of a long operand are not.
func engineMultiplies(m, n int) bool {
	return max(m, n) <= engine.ShortWords || min(m, n) >= 8 && engineFits(m+n)
}

func (z nat) engineMul(x, y nat) nat {
	if alias(z, x) || alias(z, y) {
		z = nil
	}
	if z = z.make(len(x) + len(y)); len(x) < len(y) {
		x, y = y, x
	}
	if engineWide && len(x) <= engine.ShortWords {
		engine.MulShort(engineView(z), engineView(x), engineView(y))
		return z.norm()
	}
	var s word.Scratch
	a := engineWords(&s, x)
	b := a
	if len(x) != len(y) || &x[0] != &y[0] {
		b = engineWords(&s, y)
	}
	product := engineRoom(&s, z, len(a)+len(b))
	engine.Mul(&s, product, a, b)
	z = engineResult(z, product)
	s.Free()
	return z
}

// engineDivides reports whether u/v is for the engine, given that v is long enough.
func engineDivides(u, v nat) bool {
	return len(u)-len(v) >= engineFrom.quotient && (len(u) > len(v) || u[len(u)-1] > v[len(v)-1]) && engineFits(len(u))
}

func (z nat) engineDiv(z2, u, v nat) (q, r nat) {
	r = z2.make(len(u) + 1)[:len(v)]
	if alias(z, r) {
		z = nil
	}
	return engineDivMod(z.make(len(u)-len(v)+1), r, u, v)
}

func (z *Int) engineQuo(x, y *Int) *Int {
	z.abs, _ = engineDivMod(z.abs.make(len(x.abs)-len(y.abs)+1), nil, x.abs, y.abs)
	z.neg = len(z.abs) > 0 && x.neg != y.neg
	return z
}

func (z *Int) engineRem(x, y *Int) *Int {
	_, z.abs = engineDivMod(nil, z.abs.make(len(x.abs) + 1)[:len(y.abs)], x.abs, y.abs)
	z.neg = len(z.abs) > 0 && x.neg
	return z
}

// engineDivMod fills q and r, either of which may be nil, and returns them normalised. They may overlap u and v.
func engineDivMod(q, r, u, v nat) (nat, nat) {
	var s word.Scratch
	x, y := engineWords(&s, u), engineWords(&s, v)
	var quotient, remainder []word.Word
	if q != nil {
		quotient = engineRoom(&s, q, len(x)-len(y)+1)
	}
	if r != nil {
		remainder = engineRoom(&s, r, len(y))
	}
	var unwanted [engine.UnwantedWords]word.Word
	switch k, short := len(x)-len(y)+1, engine.IsShortDivision(len(x), len(y)); {
	case short && q == nil && k <= len(unwanted):
		engine.DivShort(unwanted[:k], remainder, x, y)
	case short && q != nil && (r != nil || len(y) <= engine.ShortWords) && (&quotient[0] == &x[0] || !word.Overlap(quotient, x)):
		engine.DivShort(quotient, remainder, x, y)
	default:
		if word.Overlap(quotient, x) || word.Overlap(remainder, x) {
			x = s.Clone(x)
		}
		if word.Overlap(quotient, y) || word.Overlap(remainder, y) {
			y = s.Clone(y)
		}
		engine.DivMod(&s, quotient, remainder, x, y)
	}
	q, r = engineResult(q, quotient), engineResult(r, remainder)
	s.Free()
	return q, r
}

func (z nat) engineDivWord(x nat, y Word) (q nat, r Word) {
	var s word.Scratch
	z = z.make(len(x))
	a := engineWords(&s, x)
	quotient := engineRoom(&s, z, len(a))
	if &quotient[0] != &a[0] && word.Overlap(quotient, a) {
		a = s.Clone(a)
	}
	r = Word(engine.DivWord(quotient, a, word.Word(y)))
	q = engineResult(z, quotient)
	s.Free()
	return q, r
}

func (x nat) engineModWord(d Word) Word {
	var s word.Scratch
	r := engine.ModWord(engineWords(&s, x), word.Word(d))
	s.Free()
	return Word(r)
}

// enginePowers reports whether x^y mod m, or x^y if m is empty, is for the engine, given that y > 2.
func enginePowers(x, y, m nat) bool {
	if len(x) == 0 || len(x) == 1 && x[0] == 1 {
		return false
	}
	over, length := bits.Mul64(uint64(x.bitLen()), uint64(y[0]))
	bounded := len(y) == 1 && over == 0
	if len(m) == 0 {
		return bounded && length <= engine.MaxBits && length/_W >= uint64(engineFrom.pow)
	}
	if bounded && length/_W < 2*uint64(len(m)) {
		return false // a few products and divisions, for which no preparation pays
	}
	return len(m) >= engineFrom.expMod && (len(m) > 1 || m[0] > 1) && engineFits(max(len(x), 2*len(m)))
}

// enginePower declines a zero from a short exponent. Whether math/big's is nil, which reflect.DeepEqual can tell,
// depends on how its buffers have turned.
func (z nat) enginePower(x, y, m nat) (_ nat, done bool) {
	var s word.Scratch
	var result []word.Word
	if base, modulus := engineWords(&s, x), engineWords(&s, m); len(m) == 0 {
		result = s.Take(engine.WordsFor(power.Bits(base, uint64(y[0]))))
		power.Pow(&s, result, base, uint64(y[0]))
	} else {
		result = s.Take(len(modulus))
		power.ExpMod(&s, result, base, engineWords(&s, y), modulus)
	}
	if done = len(y) > 1 || len(word.Trim(result)) > 0; done {
		if alias(z, x) || alias(z, y) {
			z = nil
		}
		z = z.make(len(m)).engineSet(result)
	}
	s.Free()
	return z, done
}

func (z nat) engineSqrt(x nat) nat {
	if alias(z, x) && x.cmp(natOne) > 0 {
		z = nil
	}
	var s word.Scratch
	a := engineWords(&s, x)
	z = z.make((len(x) + 1) / 2)
	result := engineRoom(&s, z, (len(a)+1)/2)
	root.Sqrt(&s, result, a)
	z = engineResult(z, result)
	s.Free()
	return z
}

func (z nat) engineMulRange(a, b uint64) (product nat, done bool) {
	length := power.MulRangeBits(a, b)
	if length > engine.MaxBits {
		return nil, false
	}
	var s word.Scratch
	result := s.Take(engine.WordsFor(length))
	power.MulRange(&s, result, a, b)
	z = z.engineSet(result)
	s.Free()
	return z, true
}

func (z *Int) engineBinomial(n, k int64) (done bool) {
	length := power.BinomialBits(uint64(n), uint64(k))
	if length > engine.MaxBits {
		return false
	}
	var s word.Scratch
	result := s.Take(engine.WordsFor(length))
	power.Binomial(&s, result, uint64(n), uint64(k))
	z.abs, z.neg = z.abs.engineSet(result), false
	s.Free()
	return true
}
