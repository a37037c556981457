package tower

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/numtower/numtower/internal/testkit"
)

func TestEveryBaseReadsBack(t *testing.T) {
	testkit.Cases(t, 5, func(t *rapid.T, r testkit.Rand) {
		v, base := anyRat(r), 2+r.IntN(35)
		if r.IntN(2) == 0 { // about where a word ends
			v.SetInt(new(big.Int).Lsh(big.NewInt(r.Int64()), uint(r.IntN(32))))
		}
		want := strings.TrimSuffix(v.Num().Text(base)+"/"+v.Denom().Text(base), "/1")
		if got, err := FromBigRat(v).Text(base); got != want || err != nil {
			t.Fatalf("%v in base %d is %q, %v", v, base, got, err)
		}
		sameRat(t, "ParseBase", must(ParseBase(want, base)), v)
		sameRat(t, "Parse", MustParse(fmt.Sprintf("#%dR%s", base, strings.ToUpper(want))), v)
	})
}

func TestBaseSpellings(t *testing.T) {
	for _, c := range []struct {
		text string
		base int // 0 for Parse
		want string
	}{
		{" −f_F / 1e ", 16, "-17/2"}, {"0x", 36, "33"}, {"nan", 36, "30191"}, {"1e3", 16, "483"}, {"+0", 2, "0"},
		{"0xff", 16, "ErrSyntax"}, {"12", 2, "ErrSyntax"}, {"1.5", 10, "ErrSyntax"}, {"", 10, "ErrSyntax"},
		{"1/-2", 10, "ErrSyntax"}, {"1/0", 7, "ErrDivisionByZero"}, {"1", 1, "ErrDomain"}, {"1", 37, "ErrDomain"},
		{"-#3r12", 0, "-5"}, {"#3r-12/20", 0, "-5/6"}, {"#10r-5", 0, "-5"}, {"#C(#36ri #2r11)", 0, "#C(18 3)"},
		{"#10r1.5", 0, "ErrSyntax"}, {"#37r1", 0, "ErrSyntax"}, {"#1r0", 0, "ErrSyntax"}, {"#r1", 0, "ErrSyntax"},
		{"#36r", 0, "ErrSyntax"}, {"#36", 0, "ErrSyntax"}, {"#18446744073709551618r1", 0, "ErrSyntax"},
	} {
		got, err := Parse(c.text)
		if c.base != 0 {
			got, err = ParseBase(c.text, c.base)
		}
		if !errors.Is(err, sentinels[c.want]) || err == nil && got.String() != c.want {
			t.Errorf("%q in base %d is %v, %v; want %s", c.text, c.base, got, err, c.want)
		}
	}
}

func TestBitsAreTwosComplement(t *testing.T) {
	testkit.Cases(t, 5, func(t *rapid.T, r testkit.Rand) {
		v := r.Integer(3)
		x, want := FromBigInt(v.Lsh(v, uint(r.IntN(2)*r.IntN(130)))), 0
		for i := range v.BitLen() + 70 {
			if got, err := x.Bit(uint(i)); got != (v.Bit(i) == 1) || err != nil {
				t.Fatalf("bit %d of %v is %v, %v", i, x, got, err)
			} else if got != (v.Sign() < 0) {
				want++
			}
		}
		last, _ := x.Bit(math.MaxUint)
		if got, err := x.BitCount(); got != want || err != nil || last != (v.Sign() < 0) {
			t.Fatalf("%v has %d bits, %v, and the last is %v; want %d", x, got, err, last, want)
		}
	})
}

func TestDigitsRefuseOtherKinds(t *testing.T) {
	_, bit := MustParse("1/2").Bit(0)
	_, count := Float(2).BitCount()
	_, float := Float(2).Text(10)
	_, base := Int(2).Text(37)
	for i, err := range []error{bit, count, float, base} {
		if !errors.Is(err, ErrDomain) {
			t.Errorf("error %d is %v", i, err)
		}
	}
}

func TestRatio(t *testing.T) {
	terms := []int64{math.MinInt64, -6, -1, 1, 4, 1 << 31, math.MaxInt64}
	for _, num := range terms {
		for _, den := range terms {
			sameRat(t, "the ratio", must(Ratio(num, den)), big.NewRat(num, den))
		}
	}
	if _, err := Ratio(0, 0); !errors.Is(err, ErrDivisionByZero) {
		t.Errorf("0/0 gave the error %v", err)
	}
}

func TestIsExactAndIsInf(t *testing.T) {
	for text, want := range map[string][2]bool{
		"10^400": {true, false}, "1/2+i": {true, false}, "2.0": {}, "nan": {}, "1.0+i": {},
		"-inf": {false, true}, "#C(nan inf)": {false, true},
	} {
		if x := operand(text); [2]bool{x.IsExact(), x.IsInf()} != want {
			t.Errorf("%s: IsExact is %v, and IsInf %v", text, x.IsExact(), x.IsInf())
		}
	}
}
