package bigfloat_test

import (
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/limbs/bigfloat"
	"github.com/numtower/numtower/limbs/internal/view"
)

// A floatSource draws precisions and values that sit at the edges of words and of rounding.
type floatSource struct{ testkit.Rand }

func oneOf[T any](r floatSource, choices ...T) T { return choices[r.IntN(len(choices))] }

func (r floatSource) bits() int {
	return oneOf(r, 1+r.IntN(8), 1+r.IntN(130), 1+r.IntN(600), 1+r.IntN(4000), 63+64*r.IntN(5)+r.IntN(3))
}

func (r floatSource) blank() *big.Float {
	return new(big.Float).SetPrec(uint(r.bits() * min(1, r.IntN(8)))).SetMode(big.RoundingMode(r.IntN(6)))
}

// whole returns a positive number made of runs of ones, of zeros and of random bits.
func (r floatSource) whole(bits int) *big.Int {
	x := big.NewInt(1)
	for x.BitLen() < bits {
		run, kind := 1+r.IntN(bits-x.BitLen()), r.IntN(3)
		for ; run > 0; run -= 64 {
			n := uint(min(run, 64))
			x.Lsh(x, n).Or(x, new(big.Int).SetUint64([]uint64{0, math.MaxUint64, r.Uint64()}[kind]>>(64-n)))
		}
	}
	return x
}

func (r floatSource) finite(spread int) *big.Float {
	x := r.blank().SetInt(r.whole(r.bits()))
	if x.MantExp(x); r.IntN(2) == 0 {
		x.Neg(x)
	}
	return x.SetMantExp(x, oneOf(r, 1, -1)*r.IntN(spread))
}

func (r floatSource) value(spread int) *big.Float {
	if r.IntN(20) == 0 {
		return r.blank().SetFloat64(oneOf(r, 0, math.Copysign(0, -1), math.Inf(1), math.Inf(-1)))
	}
	return r.finite(spread)
}

func stateOf(x *big.Float) string {
	return fmt.Sprint(x.Text('p', 0), " ", x.Prec(), " ", x.Mode(), " ", x.Acc())
}

func outcomeOf(f func() *big.Float) (text string) {
	defer func() {
		if p := recover(); p != nil {
			text = fmt.Sprintf("panic %T %v", p, p)
		}
	}()
	return stateOf(f())
}

// eachWay runs a case many times under every setting of the engine, one in eight of them without the views.
func eachWay(t *testing.T, count int, test func(t *testing.T, r floatSource)) {
	defer func(was bool) { view.Direct = was }(view.Direct)
	direct := view.Direct
	testkit.EachSetting(t, func(t *testing.T, r testkit.Rand) {
		for i := range testkit.Scale(count, count/8) {
			view.Direct = direct && i%8 != 0
			test(t, floatSource{r})
		}
	})
}

var operations = []struct {
	name         string
	ours, theirs func(z, x, y *big.Float) *big.Float
}{
	{"Add", bigfloat.Add, (*big.Float).Add},
	{"Sub", bigfloat.Sub, (*big.Float).Sub},
	{"Mul", bigfloat.Mul, (*big.Float).Mul},
	{"Quo", bigfloat.Quo, (*big.Float).Quo},
}

func TestArithmeticIsThatOfMathBig(t *testing.T) {
	eachWay(t, 1200, func(t *testing.T, r floatSource) {
		op, spread := oneOf(r, operations...), oneOf(r, 1, 3, 200, 6000)
		if op.name >= "Mul" && op.name != "Sub" && r.IntN(8) == 0 {
			spread = math.MaxInt32
		}
		ours, theirs := [3]*big.Float{r.value(spread), r.value(spread), r.blank()}, [3]*big.Float{}
		if r.IntN(2) == 0 { // one length throughout, as most programs have
			words := r.IntN(5)
			for _, v := range ours {
				v.SetPrec(uint(64*words + oneOf(r, 64, 1+r.IntN(64))))
			}
		}
		if y := ours[1]; r.IntN(4) == 0 && !y.IsInf() { // an exact quotient, a tie or a near miss
			factor := r.finite(1).SetPrec(ours[2].Prec() + uint(1+r.IntN(2)))
			ours[0].SetPrec(y.Prec()+factor.Prec()-uint(r.IntN(2))).Mul(y, factor)
		}
		for i, v := range ours {
			theirs[i] = new(big.Float).Copy(v)
		}
		z, y, operands := oneOf(r, 0, 1, 2, 2), min(1, r.IntN(8)), stateOf(ours[0])+" and "+stateOf(ours[1])
		got := outcomeOf(func() *big.Float { return op.ours(ours[z], ours[0], ours[y]) })
		want := outcomeOf(func() *big.Float { return op.theirs(theirs[z], theirs[0], theirs[y]) })
		for i := range ours {
			got, want = got+"\n"+stateOf(ours[i]), want+"\n"+stateOf(theirs[i])
		}
		if got != want {
			t.Fatalf("%s of %s (operand %d, into %d) gave\n%s, want\n%s", op.name, operands, y, z, got, want)
		}
	})
}

func TestSumsOfOneLength(t *testing.T) {
	eachWay(t, 400, func(t *testing.T, r floatSource) {
		op, bits := oneOf(r, operations[:2]...), 64*oneOf(r, 2+r.IntN(4), 15+r.IntN(3))+oneOf(r, 64, 1+r.IntN(64))
		var ours, theirs [3]*big.Float
		for i := range ours {
			ours[i] = r.blank().SetPrec(uint(bits)).SetInt(r.whole(bits))
			ours[i].SetMantExp(ours[i], oneOf(r, r.IntN(2), r.IntN(67)))
			theirs[i] = new(big.Float).Copy(ours[i])
		}
		z, y, operands := r.IntN(3), min(1, r.IntN(8)), stateOf(ours[0])+" and "+stateOf(ours[1])
		if got, want := stateOf(op.ours(ours[z], ours[0], ours[y])), stateOf(op.theirs(theirs[z], theirs[0], theirs[y])); got != want {
			t.Fatalf("%s of %s (operand %d, into %d) gave\n%s, want\n%s", op.name, operands, y, z, got, want)
		}
	})
}

func TestSumOfDistantOperandsIsQuick(t *testing.T) {
	huge, tiny := new(big.Float).SetMantExp(big.NewFloat(1), 2e9), new(big.Float).SetMantExp(big.NewFloat(1), -2e9)
	z := new(big.Float).SetPrec(8).SetMode(big.ToZero)
	bigfloat.Sub(z, huge, tiny)
	testkit.Allocs(t, "Sub", 20, func() { bigfloat.Sub(z, huge, tiny) })
	if got, want := stateOf(z), "0x.ffp+2000000000 8 ToZero Below"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestSqrtRoundsOnce(t *testing.T) {
	eachWay(t, 150, func(t *testing.T, r floatSource) {
		x, z := r.finite(100), r.blank()
		if x.Abs(x); r.IntN(2) == 0 {
			z.SetPrec(x.MinPrec() + 1 - uint(r.IntN(2)*r.IntN(3)))
			x.SetPrec(2*x.Prec()).Mul(x, x).SetPrec(x.Prec() - uint(r.IntN(2)))
		}
		if r.IntN(4) == 0 {
			z = x
		}
		// The floor of a long root, with one more bit for the rest, rounds as the root does.
		want, operand := new(big.Float).SetPrec(z.Prec()).SetMode(z.Mode()), stateOf(x)
		if z.Prec() == 0 {
			want.SetPrec(x.Prec())
		}
		shift := int(max(want.Prec(), x.Prec())) + 300
		square, _ := new(big.Float).SetMantExp(x, 2*shift).Int(nil)
		root := new(big.Int).Sqrt(square)
		inexact := square.Cmp(new(big.Int).Mul(root, root))
		exact := new(big.Float).SetInt(root.Lsh(root, 1).Add(root, big.NewInt(int64(inexact))))
		want.Set(exact.SetMantExp(exact, -shift-1))
		if got := stateOf(bigfloat.Sqrt(z, x)); got != stateOf(want) {
			t.Fatalf("the root of %s is %s, want %s", operand, got, stateOf(want))
		}
	})
	for _, v := range []float64{0, math.Copysign(0, -1), math.Inf(1), math.Inf(-1), -2} {
		got := outcomeOf(func() *big.Float { return bigfloat.Sqrt(new(big.Float), big.NewFloat(v)) })
		if want := outcomeOf(func() *big.Float { return new(big.Float).Sqrt(big.NewFloat(v)) }); got != want {
			t.Errorf("the root of %v is %s, want %s", v, got, want)
		}
	}
}

func TestSetRatIsThatOfMathBig(t *testing.T) {
	eachWay(t, 60, func(t *testing.T, r floatSource) {
		x, z := new(big.Rat).SetFrac(r.whole(r.bits()), r.whole(r.bits())), r.blank()
		x.Mul(x, big.NewRat(oneOf[int64](r, 1, 1, -1, -1, 0), 1))
		want := stateOf(new(big.Float).Copy(z).SetRat(x))
		if got := stateOf(bigfloat.SetRat(z, x)); got != want {
			t.Fatalf("%v gave %s, want %s", x, got, want)
		}
	})
}

func TestArithmeticReusesItsDestination(t *testing.T) {
	if !view.Wide {
		t.Skip("operands are copied where a big.Word is a limb")
	}
	r := floatSource{testkit.NewRand(1)}
	for _, bits := range []int{53, 128, 256, 5000} {
		x, y, z := new(big.Float).SetInt(r.whole(bits)), new(big.Float).SetInt(r.whole(bits)), new(big.Float)
		for _, op := range operations {
			testkit.Allocs(t, op.name, 0, func() { op.ours(z, x, y) })
		}
		testkit.Allocs(t, "Sqrt", 0, func() { bigfloat.Sqrt(z, x) })
	}
}

func BenchmarkArithmetic(b *testing.B) {
	r := testkit.NewRand(1)
	for _, op := range operations {
		for _, bits := range []uint{53, 128, 192, 256, 512, 1024, 4096} {
			var values [64]big.Float
			for i := range values {
				values[i].SetPrec(bits).SetRat(big.NewRat(r.Int64(), r.Int64()))
			}
			for i, f := range []func(z, x, y *big.Float) *big.Float{op.ours, op.theirs} {
				b.Run(fmt.Sprint(op.name, "/", bits, "/", [...]string{"numtower", "big"}[i]), func(b *testing.B) {
					z := new(big.Float)
					for i := range b.N {
						f(z, &values[i%64], &values[(i+1+i/64%63)%64])
					}
				})
			}
		}
	}
}
