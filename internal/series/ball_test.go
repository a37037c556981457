package series

import (
	"fmt"
	"math"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/word"
)

func intOf(x []Word) *big.Int {
	z := new(big.Int)
	for i := len(x) - 1; i >= 0; i-- {
		z.Lsh(z, word.Bits).Or(z, new(big.Int).SetUint64(uint64(x[i])))
	}
	return z
}

// floatOf returns x·2^exp, with the precision for any exact sum or product in these tests.
func floatOf(x []Word, exp int64) *big.Float {
	z := new(big.Float).SetPrec(1 << 20).SetInt(intOf(x))
	return z.SetMantExp(z, int(exp))
}

// ends returns the least and the greatest point of a.
func (a ball) ends() [2]*big.Float {
	mid, rad := floatOf(a.mid(), a.exp), big.NewFloat(a.rad)
	if rad.SetMantExp(rad, int(a.exp)); a.neg() {
		mid.Neg(mid)
	}
	return [2]*big.Float{new(big.Float).Sub(mid, rad), new(big.Float).Add(mid, rad)}
}

func (a ball) holds(x *big.Float) bool {
	ends := a.ends()
	return ends[0].Cmp(x) <= 0 && x.Cmp(ends[1]) <= 0
}

func (a ball) String() string {
	return fmt.Sprintf("%v(%x ± %g)·2^%d", a.neg(), a.mid(), a.rad, a.exp)
}

// drawWords returns a trimmed number of that many bits, whose words are often all ones or all zeros.
func drawWords(r testkit.Rand, bits int64) []Word {
	x := make([]Word, wordsFor(bits))
	edgy := r.IntN(3) == 0
	for i := range x {
		if x[i] = Word(r.Uint64()); edgy {
			x[i] = []Word{0, word.Max, x[i]}[r.IntN(3)]
		}
	}
	if bits > 0 {
		x[len(x)-1] = (x[len(x)-1] | 1<<63) >> (uint(-bits) % word.Bits)
	}
	return x
}

func drawBall(r testkit.Rand) ball {
	rad := []float64{0, 0, 1, 1 + 9*r.Float64(), math.Ldexp(1+r.Float64(), r.IntN(67))}[r.IntN(5)]
	return newBall(drawWords(r, r.Int64N(1+r.Int64N(1200))), r.Int64N(1+r.Int64N(600))-300, rad).signed(r.IntN(2) == 0)
}

// Each operation is monotonic in each operand, so its extremes are at the corners.
func TestOperationsHoldEveryResult(t *testing.T) {
	testkit.Cases(t, testkit.Scale(15, 1), func(t *rapid.T, r testkit.Rand) {
		var s word.Scratch
		defer s.Free()
		c, a, b := work{&s, 32 + r.Int64N(1000)}, drawBall(r), drawBall(r)
		if r.IntN(8) == 0 {
			b = a.signed(r.IntN(2) == 0)
		}
		sum, product, quotient, root := c.add(a, b), c.mul(a, b), c.div(a, b), c.sqrt(a)
		for _, x := range a.ends() {
			for _, y := range b.ends() {
				if !sum.holds(new(big.Float).Add(x, y)) || !product.holds(new(big.Float).Mul(x, y)) {
					t.Fatalf("%v and %v give the sum %v and the product %v", a, b, sum, product)
				}
				if !math.IsInf(quotient.rad, 1) && !quotient.holds(new(big.Float).SetPrec(4000).Quo(x, y)) {
					t.Fatalf("%v over %v is %v", a, b, quotient)
				}
			}
			size := new(big.Float).SetPrec(4000).Abs(x)
			if !root.holds(size.Sqrt(size)) {
				t.Fatalf("the root of %v is %v", a, root)
			}
		}
	})
}

func TestSubMultipleHoldsEveryResult(t *testing.T) {
	testkit.Cases(t, testkit.Scale(20, 2), func(t *rapid.T, r testkit.Rand) {
		var s word.Scratch
		defer s.Free()
		x, bits, k := drawBall(r), 1+r.Int64N(900), (r.Int64()>>(4+r.IntN(60)))*(1-2*r.Int64N(2))
		x, step := x.scaled(r.Int64N(100)-50-x.top()), newBall(drawWords(r, bits), -bits, 2)
		z := work{s: &s}.subMultiple(x, k, step)
		for _, from := range x.ends() {
			for _, y := range step.ends() {
				if !z.holds(y.Sub(from, y.Mul(y, new(big.Float).SetInt64(k)))) {
					t.Fatalf("%v - %d·%v is %v", x, k, step, z)
				}
			}
		}
	})
}

func TestFixedProductsKeepTheirBound(t *testing.T) {
	r := testkit.NewRand(1)
	for i := range testkit.Scale(2000, 200) {
		n, x, y := 1+i%fixedWords, fixed(drawWords(r, fixedPoint)), fixed(drawWords(r, fixedPoint))
		if i < fixedWords {
			for j := range x {
				x[j], y[j] = word.Max, word.Max
			}
		}
		want := new(big.Int).Mul(intOf(x[:]), intOf(y[:]))
		x.mul(&x, &y, n)
		off := want.Sub(want.Rsh(want, fixedPoint), intOf(x[:]))
		if units := off.Rsh(off.Abs(off), uint(fixedWords-n)*word.Bits); units.Cmp(big.NewInt(productUnits-1)) >= 0 {
			t.Fatalf("a product to %d words is off by %v units", n, units)
		}
	}
}

// termByTerm sums f at x in math/big, far past the precision.
func termByTerm(f taylor, x *big.Float, precision int64) *big.Float {
	prec := uint(precision) + 200
	sum, power := new(big.Float).SetPrec(prec), new(big.Float).SetPrec(prec).SetInt64(1)
	for k := 0; power.Sign() != 0 && power.MantExp(nil) > -int(prec); k++ {
		term := new(big.Float).Quo(power, new(big.Float).SetUint64(uint64(f.divisor(k))))
		if sum.Add(sum, term); f.factorial {
			power = term
		}
		power.Mul(power, x)
	}
	return sum
}

func TestSeriesHoldTheirSums(t *testing.T) {
	all := []taylor{expSeries(), expm1Series(), cosSeries(), sinSeries(), logSeries(), atanSeries()}
	testkit.Cases(t, testkit.Scale(8, 1), func(t *rapid.T, r testkit.Rand) {
		var s word.Scratch
		defer s.Free()
		c, f := work{&s, 40 + r.Int64N(1+r.Int64N(int64(testkit.Scale(3000, 900))))}, all[r.IntN(len(all))]
		bits, zeros := 1+r.Int64N(c.bits), 4+r.Int64N(1+r.Int64N(c.bits+50))>>r.IntN(5)
		x := newBall(drawWords(r, bits), -bits-zeros, 0).signed(r.IntN(2) == 0)
		want := termByTerm(f, x.ends()[0], c.bits)
		if z := c.sum(f, x); !z.holds(want) || z.accuracy() < c.bits-10 {
			t.Fatalf("%v at %v to %d bits is %v", f, x, c.bits, z)
		}
		if f.factorial {
			if z := c.div(c.splitTaylor(f, x)); !z.holds(want) || z.accuracy() < c.bits-2*guardBits {
				t.Fatalf("%v at %v, split to %d bits, is %v", f, x, c.bits, z)
			}
		}
		x.rad = 1 + r.Float64()
		if z := c.sum(f, x); !z.holds(termByTerm(f, x.ends()[r.IntN(2)], c.bits)) {
			t.Fatalf("%v at %v to %d bits is %v", f, x, c.bits, z)
		}
	})
}
