package fraction

import (
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/word"
)

func fractionOf(num, den *big.Int) *Fraction {
	return &Fraction{num.Sign()*den.Sign() < 0, testkit.FromBig(num), testkit.FromBig(den)}
}

func of(x *big.Rat) *Fraction { return fractionOf(x.Num(), x.Denom()) }

func joined(negative bool, num, den []Word) Fraction { return Fraction{negative, num, den} }

type tester interface {
	Helper()
	Fatalf(format string, args ...any)
}

// same checks that got is want, trimmed and in lowest terms.
func same(t tester, what string, got Fraction, want *big.Rat) {
	t.Helper()
	w := of(want)
	if got.Neg != w.Neg || len(got.Num) != len(w.Num) || len(got.Den) != len(w.Den) ||
		testkit.Big(got.Num).CmpAbs(want.Num()) != 0 || testkit.Big(got.Den).Cmp(want.Denom()) != 0 {
		t.Fatalf("the %s is %v, want %v", what, got, *w)
	}
}

// related draws two fractions whose sum or product is likely to cancel.
func related(r testkit.Rand, words int) (x, y *big.Rat) {
	shared := r.Nonzero(1 + words/2)
	x = new(big.Rat).SetFrac(r.Integer(words), r.Nonzero(words))
	y = new(big.Rat).SetFrac(r.Integer(words), r.Nonzero(words))
	switch r.IntN(8) {
	case 0:
		y.Sub(y, x)
	case 1:
		x.Quo(x, new(big.Rat).SetInt(shared))
		y.Mul(y, new(big.Rat).SetInt(shared))
	case 2:
		x.Quo(x, new(big.Rat).SetInt(shared))
		y.SetFrac(r.Integer(2), shared)
	case 5:
		shared = r.Nonzero(1)
		x.Quo(x, new(big.Rat).SetInt(shared))
		y.SetFrac(shared, new(big.Int).Lsh(big.NewInt(1+r.Int64N(60)), uint(r.IntN(58))))
		if r.IntN(2) == 0 {
			y.Inv(y)
		}
	case 3:
		y.Neg(x)
	case 4:
		y.Add(x, new(big.Rat).SetFrac(big.NewInt(r.Int64N(3)-1), shared))
	}
	if r.IntN(2) == 0 {
		return y, x
	}
	return x, y
}

func TestArithmetic(t *testing.T) {
	testkit.EachSetting(t, func(t *testing.T, r testkit.Rand) {
		var s Space
		for range testkit.Scale(1500, 60) {
			words := []int{1, 2, 2, 3, 5, 24}[r.IntN(6)]
			if r.IntN(50) == 0 {
				words = 2 * remainderFirstWords
			}
			x, y := related(r, words)
			p, q := of(x), of(y)
			sum, product := joined(Add(&s, p, q)), joined(Mul(&s, p, q))
			same(t, "sum", sum, new(big.Rat).Add(x, y))
			same(t, "product", product, new(big.Rat).Mul(x, y))
			same(t, "square", joined(Mul(&s, p, p)), new(big.Rat).Mul(x, x))
			k := r.Nonzero(words)
			same(t, "reduction", joined(Reduce(&s, fractionOf(new(big.Int).Mul(x.Num(), k), new(big.Int).Mul(x.Denom(), k)))), x)
			if Cmp(&s, p, q) != x.Cmp(y) {
				t.Fatalf("%v and %v compare wrongly", x, y)
			}
			for _, terms := range [][]Word{p.Num, p.Den, q.Num, q.Den} {
				for _, z := range [][]Word{sum.Num, sum.Den, product.Num, product.Den} {
					if word.Overlap(z, terms) {
						t.Fatalf("a result of %v and %v lies in an operand", x, y)
					}
				}
			}
			same(t, "first operand", *p, x)
			same(t, "second operand", *q, y)
			s.Free()
		}
	})
}

func TestShort(t *testing.T) {
	testkit.Cases(t, 200, func(t *rapid.T, r testkit.Rand) {
		shared := 1 + r.Word()>>(1+r.IntN(63))
		narrow := r.IntN(2) * (30 + r.IntN(4))
		draw := func() (*big.Rat, Short) {
			den := max(r.Word()>>narrow>>(r.IntN(2)*r.IntN(64)), 1)
			if den > shared && r.IntN(2) == 0 {
				den -= den % shared
			}
			x := new(big.Rat).SetFrac(testkit.Big([]Word{r.Word() >> narrow >> (r.IntN(2) * r.IntN(64))}), testkit.Big([]Word{den}))
			short := Short{r.IntN(2) == 0, Word(x.Num().Uint64()), Word(x.Denom().Uint64())}
			if short.Neg {
				x.Neg(x)
			}
			return x, short
		}
		whole := func(negative bool, num, den Double) Fraction {
			return Fraction{negative, word.Trim([]Word{num.Lo, num.Hi}), word.Trim([]Word{den.Lo, den.Hi})}
		}
		x, p := draw()
		y, q := draw()
		if negative, num, den, ok := AddShort(p, q); ok {
			same(t, "sum", whole(negative, num, den), new(big.Rat).Add(x, y))
		} else if (p.Num|p.Den|q.Num|q.Den)>>63 == 0 {
			t.Fatalf("%v + %v is refused", x, y)
		}
		same(t, "product", whole(MulShort(p, q)), new(big.Rat).Mul(x, y))
		if CmpShort(p, q) != x.Cmp(y) || CmpShort(p, p) != 0 {
			t.Fatalf("%v and %v compare wrongly", x, y)
		}
	})
}

func TestMixedSums(t *testing.T) {
	testkit.Cases(t, 60, func(t *rapid.T, r testkit.Rand) {
		d := max([]Word{r.Word(), r.Word() >> r.IntN(64), word.Max/6 - 2 + Word(r.IntN(4))}[r.IntN(3)], 1)
		y := new(big.Rat).SetFrac(testkit.Big([]Word{r.Word() >> r.IntN(64)}), testkit.Big([]Word{d}))
		if r.IntN(2) == 0 {
			y.Neg(y)
		}
		x := new(big.Rat).SetFrac(r.Integer(1+r.IntN(30)), r.Nonzero(1+r.IntN(30)))
		switch r.IntN(3) {
		case 0: // the sum cancels what the denominators share
			x.Sub(x, y)
		case 1:
			x.Quo(x, new(big.Rat).SetInt(y.Denom()))
		}
		var s Space
		defer s.Free()
		short := Short{y.Sign() < 0, Word(new(big.Int).Abs(y.Num()).Uint64()), Word(y.Denom().Uint64())}
		same(t, "sum", joined(AddMixed(&s, of(x), short)), new(big.Rat).Add(x, y))
	})
}

func TestFoldKeepsTheResidue(t *testing.T) {
	r := testkit.NewRand(1)
	for _, d := range []Word{3, 255, 1<<32 + 1, word.Max/6 - 1, word.Max/6 + 1, word.Max/4 - 2, word.Max/2 + 2, word.Max} {
		for n := 1; n < 24; n++ {
			for _, x := range [][]Word{r.Shaped(testkit.AllOnes, n), r.Words(n)} {
				got := testkit.Big([]Word{foldFromBelow(x, d)})
				got.Lsh(got, uint(n*word.Bits)).Mul(got, got)
				want := testkit.Big(x)
				if got.Sub(got, want.Mul(want, want)).Mod(got, testkit.Big([]Word{d})).Sign() != 0 {
					t.Errorf("%x folds wrongly modulo %d", x, d)
				}
			}
		}
	}
}

func TestFloat64(t *testing.T) {
	testkit.Cases(t, 200, func(t *rapid.T, r testkit.Rand) {
		num, den := r.Integer(3), r.Nonzero(3)
		if r.IntN(2) == 0 { // ties and exact values
			num.SetInt64(r.Int64N(1<<55) >> r.IntN(55))
			den.SetInt64(1)
		}
		log := num.BitLen() - den.BitLen()
		if shift := []int{log, -1080 + r.IntN(64), 1021 + r.IntN(6)}[r.IntN(3)] - log; shift > 0 {
			num.Lsh(num, uint(shift))
		} else {
			den.Lsh(den, uint(-shift))
		}
		var s Space
		defer s.Free()
		got, exact := Float64(&s, fractionOf(num, den))
		x := new(big.Rat).SetFrac(num, den)
		want, _ := x.Float64() // which calls some underflows exact
		if back := new(big.Rat).SetFloat64(want); got != want || exact != (back != nil && back.Cmp(x) == 0) {
			t.Fatalf("%v gives %v, %v; want %v", x, got, exact, want)
		}
	})
}
