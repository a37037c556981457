package tower

import (
	"encoding/json"
	"errors"
	"math"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/testkit"
)

func TestVarFollowsNumbers(t *testing.T) {
	draws := []func(r testkit.Rand) Number{
		anyNumber,
		func(r testkit.Rand) Number { return FromBigRat(anyRat(r)) },
		func(r testkit.Rand) Number { return FromBigInt(r.Integer(5)) },
		func(r testkit.Rand) Number { return Int(int64(r.Word())) },
		func(r testkit.Rand) Number {
			return must(Int(int64(r.Word()) >> r.IntN(64)).Div(Int(1 + r.Int64N(12))))
		},
	}
	testkit.Cases(t, 20, func(t *rapid.T, r testkit.Rand) {
		var v Var
		var want Number
		draw := draws[r.IntN(len(draws))]
		for range 12 {
			before, x, y := v.Number(), draw(r), draw(r)
			text := before.String()
			switch r.IntN(8) {
			case 0:
				x = before
			case 1:
				x = y
			}
			switch op := r.IntN(12); op {
			case 0:
				v.Set(x)
				want = x
			case 1:
				if z, err := want.Div(x); (v.Div(x) == nil) != (err == nil) {
					t.Fatalf("dividing by %v, a Number gives the error %v", x, err)
				} else if err == nil {
					want = z
				}
			case 2:
				v.Mul(x)
				want = want.Mul(x)
			case 3, 4:
				v.Add(x)
				want = want.Add(x)
			case 5:
				v.Sub(x)
				want = want.Sub(x)
			case 6, 7, 8:
				v.AddMul(x, y)
				want = want.Add(x.Mul(y))
			default:
				v.SubMul(x, y)
				want = want.Sub(x.Mul(y))
			}
			got := v.Number()
			if !got.Eql(want) || before.String() != text {
				t.Fatalf("%s with %v and %v gives %v, want %v; the earlier Number is %v", text, x, y, got, want, before)
			}
			if got.IsRational() {
				sameRat(t, "value", got, ratOf(want))
			}
		}
	})
}

// A long value changes over its own words, by every method of multiplying, and a ratio's terms trade room.
func TestLongVarFollowsMathBig(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		r := testkit.NewRand(1)
		for range testkit.Scale(250, 8) {
			longest, ratios := []int{2, 9, 20, 70, 200}[r.IntN(testkit.Scale(5, 3))], r.IntN(2) == 0
			draw := func() *big.Rat {
				words := []int{1, 1, 2, longest}[r.IntN(4)]
				if ratios && r.IntN(3) > 0 {
					return new(big.Rat).SetFrac(r.Integer(min(words, 20)), r.Nonzero(min(words, 20)))
				}
				return new(big.Rat).SetInt(r.Integer(words))
			}
			var v Var
			want := new(big.Rat)
			for range 10 {
				before, was, x, y := v.Number(), new(big.Rat).Set(want), draw(), draw()
				switch p, q := FromBigRat(x), FromBigRat(y); r.IntN(7) {
				case 0:
					v.Mul(p)
					want.Mul(want, x)
				case 1:
					v.AddMul(p, q)
					want.Add(want, x.Mul(x, y))
				case 2:
					v.SubMul(p, q)
					want.Sub(want, x.Mul(x, y))
				case 3: // all but p cancels
					v.Sub(before.Sub(p))
					want.Set(x)
				case 4:
					v.Add(before)
					want.Add(want, want)
				default:
					v.Add(p)
					want.Add(want, x)
				}
				sameRat(t, "value", v.Number(), want)
				sameRat(t, "earlier value", before, was)
			}
		}
	})
}

func TestVarCarriesAcrossEveryWord(t *testing.T) {
	for bits := 63; bits <= 320; bits++ {
		for _, offset := range []Number{Int(-1), Int(0), Int(1), operand("2^126")} {
			for _, x := range []Number{Int(1), Int(-1), Int(math.MinInt64), Int(math.MaxInt64)} {
				start := must(Int(1).Shift(bits))
				var v Var
				v.Add(start)
				v.Sub(offset)
				v.AddMul(x, x)
				v.SubMul(x, x)
				v.SubMul(x, x)
				sameRat(t, "sum", v.Number(), ratOf(start.Sub(offset).Sub(x.Mul(x))))
			}
		}
	}
}

func TestVarKeepsItsMemory(t *testing.T) {
	values := []Number{Int(3), Int(math.MaxInt64), MustParse("-5/7"), operand("3^40"), operand("3^200"), operand("2/3^39"), operand("-7/5^900")}
	for _, x := range values {
		for _, y := range values {
			var v Var
			testkit.Allocs(t, "a Var", 0, func() {
				v.Set(x)
				v.AddMul(x, y)
				v.Add(y)
				v.Mul(y)
				v.SubMul(y, y)
				v.Sub(x)
				_ = v.Div(x)
			})
		}
	}
}

func TestVarErrors(t *testing.T) {
	var record struct{ Sum Var }
	record.Sum.Set(Int(5))
	if err := record.Sum.Div(Int(0)); !errors.Is(err, ErrDivisionByZero) || !record.Sum.Number().Eql(Int(5)) {
		t.Errorf("division by zero gives %v and leaves %v", err, record.Sum.Number())
	}
	for _, v := range []any{&record, map[int]Var{1: {}}} {
		if data, err := json.Marshal(v); !errors.Is(err, ErrDomain) {
			t.Errorf("a Var marshals as %s, %v", data, err)
		}
	}
}

func TestVarSurvivesAResultPastTheLimit(t *testing.T) {
	if nat.MaxBits > 1<<30 {
		t.Skip("a value at the limit takes gigabytes")
	}
	var v Var
	v.Set(must(Int(1).Shift(nat.MaxBits - 1)))
	v.Add(Int(5)) // into v's own memory
	func() {
		defer func() {
			if err, _ := recover().(error); !errors.Is(err, ErrTooLarge) {
				t.Errorf("doubling panics with %v", err)
			}
		}()
		v.Add(v.Number())
	}()
	if words := v.value.cell().Bignum(); words[0] != 5 || words[len(words)-1] != 1<<63 {
		t.Error("the failed sum changed the value")
	}
}

func TestRatioTakesOneAllocation(t *testing.T) {
	for _, x := range []Number{operand("2/3^39"), operand("-7/5^40"), operand("7/5^900")} {
		y := x.Add(MustParse("1/1000000007"))
		testkit.Allocs(t, "a sum of ratios", 1, func() { sink = x.Add(y) })
		testkit.Allocs(t, "a quotient of ratios", 1, func() { sink = must(x.Div(y)) })
		testkit.Allocs(t, "a negation", 0, func() { sink = x.Neg() })
		testkit.Allocs(t, "a comparison", 0, func() { _, _ = x.Cmp(y) })
	}
	for _, text := range []string{"2147483648/3", "-2147483648/3", "1/2147483648"} {
		sameRat(t, "negation", MustParse(text).Neg(), ratOf(Int(0).Sub(MustParse(text))))
	}
}
