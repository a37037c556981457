package exact_test

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/tower"
	"github.com/numtower/numtower/tower/exact"
)

var (
	dec = exact.MustParseDecimal
	rat = exact.MustParseReal

	modes = []exact.Rounding{exact.HalfEven, exact.HalfUp, exact.HalfDown, exact.Up, exact.Down, exact.Ceiling, exact.Floor}
)

// A failer is a *testing.T or a *rapid.T.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

func errorOf[T any](_ T, err error) error { return err }

func wantError(t *testing.T, what string, err, want error, cause string) {
	t.Helper()
	if !errors.Is(err, want) || !strings.Contains(err.Error(), cause) {
		t.Errorf("%s: got error %v, want %v with %q", what, err, want, cause)
	}
}

// repeatedly checks a property on more cases than one run draws.
func repeatedly(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	testkit.Check(t, func(t *rapid.T) {
		for range testkit.Scale(20, 1) {
			property(t)
		}
	})
}

func pow10(n int) *big.Rat {
	p := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(n, -n))), nil))
	if n < 0 {
		p.Inv(p)
	}
	return p
}

// drawInteger favours the edges of one word and of two, powers of ten and their halves.
func drawInteger(t *rapid.T) *big.Int {
	near := big.NewInt(rapid.Int64Range(-2, 2).Draw(t, "offset"))
	switch rapid.IntRange(0, 7).Draw(t, "shape") {
	case 0:
		near.SetInt64(rapid.Int64Range(0, 2000).Draw(t, "small"))
	case 1:
		near.SetInt64(rapid.Int64().Draw(t, "word"))
	case 2:
		near.Add(near, new(big.Int).Lsh(big.NewInt(1), rapid.SampledFrom([]uint{31, 32, 53, 62, 63, 64, 126, 127, 128, 192, 256}).Draw(t, "bits")))
	case 3:
		lead := big.NewInt(rapid.SampledFrom([]int64{1, 5, 15, 25, 9}).Draw(t, "lead"))
		near.Add(near, lead.Mul(lead, pow10(rapid.IntRange(0, 40).Draw(t, "zeros")).Num()))
	case 4:
		near.Add(near, new(big.Int).Quo(big.NewInt(math.MaxInt64), pow10(rapid.IntRange(0, 18).Draw(t, "cut")).Num()))
	case 5:
		near.Add(near, new(big.Int).Quo(new(big.Int).Lsh(big.NewInt(1), 127), pow10(rapid.IntRange(0, 38).Draw(t, "cut")).Num()))
	case 6:
		near.SetBytes(rapid.SliceOfN(rapid.Byte(), 9, 16).Draw(t, "wide"))
	default:
		near.SetBytes(rapid.SliceOfN(rapid.Byte(), 0, 40).Draw(t, "long"))
	}
	if rapid.Bool().Draw(t, "negative") {
		near.Neg(near)
	}
	return near
}

func drawScale(t *rapid.T) int {
	return rapid.OneOf(rapid.IntRange(0, 3), rapid.IntRange(-22, 22), rapid.IntRange(0, 42), rapid.IntRange(-150, 150)).Draw(t, "scale")
}

// drawDecimal returns a Decimal and, computed apart from it, its value.
func drawDecimal(t *rapid.T) (exact.Decimal, *big.Rat) {
	c, scale := drawInteger(t), drawScale(t)
	value := new(big.Rat).SetInt(c)
	return dec(fmt.Sprintf("%ve%d", c, -scale)), value.Mul(value, pow10(-scale))
}

func drawReal(t *rapid.T) (exact.Real, *big.Rat) {
	value := new(big.Rat).SetInt(drawInteger(t))
	if den := drawInteger(t); den.Sign() != 0 {
		value.Quo(value, new(big.Rat).SetInt(den))
	}
	return realOf(value), value
}

func realOf(x *big.Rat) exact.Real { return must(exact.RealFromNumber(tower.FromBigRat(x))) }

func wantReal(t failer, what string, got exact.Real, want *big.Rat) {
	t.Helper()
	if got.String() != want.RatString() {
		t.Fatalf("%s = %v, want %v", what, got, want.RatString())
	}
}

func wantDecimal(t failer, what string, got exact.Decimal, want *big.Rat, scale int) {
	t.Helper()
	if text := want.FloatString(max(scale, 0)); got.Scale() != scale || got.String() != text {
		t.Fatalf("%s = %v at scale %d, want %s at scale %d", what, got, got.Scale(), text, scale)
	}
	if parsed := dec(fmt.Sprintf("%ve%d", got.Coefficient(), -scale)); !reflect.DeepEqual(got, parsed) {
		t.Fatalf("%s = %v is not in its one form", what, got)
	}
}

func identical(x, y exact.Decimal) bool { return x.Equal(y) && x.Scale() == y.Scale() }

// rounded works from the floor, where the package works from the truncated quotient.
func rounded(x *big.Rat, scale int, mode exact.Rounding) *big.Rat {
	scaled := new(big.Rat).Mul(x, pow10(scale))
	floor, rest := new(big.Int).DivMod(scaled.Num(), scaled.Denom(), new(big.Int))
	half, positive := new(big.Int).Lsh(rest, 1).Cmp(scaled.Denom()), x.Sign() > 0
	up := map[exact.Rounding]bool{
		exact.HalfEven: half > 0 || half == 0 && floor.Bit(0) == 1,
		exact.HalfUp:   half > 0 || half == 0 && positive,
		exact.HalfDown: half > 0 || half == 0 && !positive,
		exact.Up:       positive,
		exact.Down:     !positive,
		exact.Ceiling:  true,
	}[mode]
	if up && rest.Sign() != 0 {
		floor.Add(floor, big.NewInt(1))
	}
	return scaled.Mul(scaled.SetInt(floor), pow10(-scale))
}
