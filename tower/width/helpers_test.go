package width

import (
	"errors"
	"math/big"
	"strings"

	"pgregory.net/rapid"

	"github.com/numtower/numtower/tower"
	"github.com/numtower/numtower/tower/internal/integer"
)

// A failer is a *testing.T or a *rapid.T.
type failer interface {
	Helper()
	Errorf(format string, args ...any)
}

var (
	allOps        = []Op{Add, Sub, Mul, Div}
	exactFamilies = []family{uintFamily, intFamily, cintFamily, rationalFamily, cratFamily}
	floatParts    = []int32{16, 32, 64, 128, 256}
	sentinels     = map[string]error{
		"overflow": ErrOverflow, "fidelity": ErrFalseFidelity, "type": ErrType,
		"syntax": tower.ErrSyntax, "zero": tower.ErrDivisionByZero, "large": tower.ErrTooLarge,
	}
)

func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

func typ(s string) Type { return MustParseType(s) }

// val reads "uint8 19".
func val(s string) Value {
	name, text, _ := strings.Cut(s, " ")
	return must(ParseValue(typ(name), text))
}

// show is the inverse of val.
func show(v Value) string { return v.typ.String() + " " + v.String() }

// wantOutcome checks a result against want, which is its text or "!" and the name of a sentinel.
func wantOutcome(t failer, what, got string, err error, want string) {
	t.Helper()
	if name, isError := strings.CutPrefix(want, "!"); isError {
		if err == nil || !errors.Is(err, sentinels[name]) {
			t.Errorf("%.200s = %s, %v; want the %s error", what, got, err, name)
		}
	} else if err != nil || got != want {
		t.Errorf("%.200s = %s, %v; want %s", what, got, err, want)
	}
}

// bounds returns the least and greatest numerator of an exact type, and its greatest denominator.
func bounds(t Type) (lo, hi, den *big.Int) {
	ones := func(n int32) *big.Int {
		x := new(big.Int).Lsh(big.NewInt(1), uint(n))
		return x.Sub(x, big.NewInt(1))
	}
	lo, hi, den = new(big.Int), ones(t.part), big.NewInt(1)
	if t.family != uintFamily {
		hi = ones(t.part - 1)
		lo.Not(hi)
	}
	if t.is(fractional) {
		den = ones(t.part)
	}
	return lo, hi, den
}

func drawExactType(t *rapid.T, widest int) Type {
	f := rapid.SampledFrom(exactFamilies).Draw(t, "family")
	return Type{f, true, int32(rapid.IntRange(f.leastVirtualPart(), widest).Draw(t, "part"))}
}

// drawBetween favours the two ends.
func drawBetween(t *rapid.T, lo, hi *big.Int) integer.Int {
	size := new(big.Int).Sub(hi, lo)
	size.Add(size, big.NewInt(1))
	length := rapid.SampledFrom([]int{0, 1, size.BitLen()/8 + 1}).Draw(t, "length")
	step := new(big.Int).SetBytes(rapid.SliceOfN(rapid.Byte(), length, length).Draw(t, "step"))
	if step.Mod(step, size); rapid.Bool().Draw(t, "down") {
		return integer.FromBig(step.Sub(hi, step))
	}
	return integer.FromBig(step.Add(lo, step))
}

func drawExact(t *rapid.T, of Type) Value {
	lo, hi, den := bounds(of)
	part := func() ratio { return ratio{drawBetween(t, lo, hi), drawBetween(t, big.NewInt(1), den)} }
	return of.exactValue(part(), part())
}

// drawInexact favours edge fractions, and exponents near 0, the subnormals and the infinities.
func drawInexact(t *rapid.T, of Type) Value {
	f := of.format()
	top := int64(1)<<f.ExponentBits - 1
	_, ones, _ := bounds(Type{family: uintFamily, part: int32(f.Precision - 1)})
	var data []byte
	for range families[of.family].parts {
		centre := rapid.SampledFrom([]int64{top / 2, top / 2, top / 2, top / 2, top / 2, 0, top}).Draw(t, "centre")
		reach := min(int64(f.Precision+2), top/2)
		field := max(0, min(centre+rapid.Int64Range(-reach, reach).Draw(t, "offset"), top))
		field |= rapid.Int64Range(0, 1).Draw(t, "sign") << f.ExponentBits
		bits := new(big.Int).Lsh(big.NewInt(field), uint(f.Precision-1))
		bits.Or(bits, drawBetween(t, new(big.Int), ones).Big())
		data = append(data, bits.FillBytes(make([]byte, of.partBytes()))...)
	}
	return must(FromBytes(of, data))
}

func drawInexactType(t *rapid.T, f family) Type {
	return Type{family: f, part: rapid.SampledFrom(floatParts).Draw(t, "part")}
}

// drawStored returns a value of any runtime type.
func drawStored(t *rapid.T) Value {
	f := family(rapid.IntRange(int(uintFamily), int(complexFamily)).Draw(t, "family"))
	if f >= floatFamily {
		return drawInexact(t, drawInexactType(t, f))
	}
	return drawExact(t, must(runtimeType(f, 1<<rapid.IntRange(0, 9).Draw(t, "log"))))
}
