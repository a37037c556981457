package exact_test

import (
	"bytes"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/tower/exact"
)

func wantOrder(t failer, a, b *big.Rat) {
	t.Helper()
	x, y := realOf(a).AppendKey(nil), realOf(b).AppendKey(nil)
	if bytes.Compare(x, y) != a.Cmp(b) || a.Cmp(b) != 0 && (bytes.HasPrefix(x, y) || bytes.HasPrefix(y, x)) {
		t.Fatalf("%v has key %X, and %v has %X", a, x, b, y)
	}
	first, rest, err := exact.CutRealKey(append(x, y...))
	if err != nil || !bytes.Equal(rest, y) {
		t.Fatalf("the key of %v leaves %X, %v", a, rest, err)
	}
	wantReal(t, "CutRealKey", first, a)
}

func TestKeysSortAsValues(t *testing.T) {
	repeatedly(t, func(t *rapid.T) {
		_, a := drawReal(t)
		d, b := drawDecimal(t)
		wantOrder(t, a, b)
		wantOrder(t, b, new(big.Rat).Mul(a, b))
		// Close neighbours share the digits, and differ only in the continued fraction.
		wantOrder(t, a, new(big.Rat).Add(a, pow10(-rapid.IntRange(0, 700).Draw(t, "distance"))))
		wantOrder(t, rounded(a, drawScale(t), exact.HalfEven), a)
		key := d.AppendKey([]byte{9})[1:]
		if !bytes.Equal(key, realOf(b).AppendKey(nil)) {
			t.Fatalf("%v has another key as a Real", d)
		}
		back, _, _ := exact.CutDecimalKey(key)
		places, _ := b.FloatPrec()
		wantDecimal(t, "CutDecimalKey", back, b, places)
	})
}

func TestKeysAcrossExponentEscapes(t *testing.T) {
	for e := 120; e < 135; e++ {
		wantOrder(t, pow10(e), pow10(e+1))
		wantOrder(t, pow10(-e), pow10(-e-1))
	}
}

// Long fractions are expanded from their leading bits, so they are built here from known terms of awkward sizes.
func TestKeysOfLongFractions(t *testing.T) {
	r := testkit.NewRand(1)
	for trial := range testkit.Scale(60, 6) {
		num, den := big.NewInt(0), big.NewInt(1)
		for range 1 + r.IntN(testkit.Scale(3000, 400)) {
			term := big.NewInt(1 + r.Int64N(1<<(trial%3*4)))
			if trial%2 == 1 && r.IntN(50) == 0 {
				term.Add(term, testkit.Big(r.Words(1+r.IntN(40))))
			}
			num, den = den, num.Add(num, term.Mul(term, den))
		}
		a := new(big.Rat).SetFrac(num, den)
		wantOrder(t, a, new(big.Rat).SetFrac(num, den.Add(den, big.NewInt(1))))
		wantOrder(t, new(big.Rat).SetInt(testkit.Big(r.Words(1+r.IntN(100)))), a)
	}
}

func TestCorruptKeys(t *testing.T) {
	for _, row := range goldenRows() {
		if row[0] == "Accumulator" {
			continue
		}
		for key := unhex(row[4]); len(key) > 0; {
			key = key[:len(key)-1]
			_, rest, err := exact.CutDecimalKey(key)
			if wantError(t, "truncated "+row[1], err, exact.ErrSyntax, "cut short"); !bytes.Equal(rest, key) {
				t.Errorf("an error consumes bytes of %X", key)
			}
		}
	}
	const digits = "13 80 434343434343434343"
	for data, cause := range map[string]string{
		"23 81 14": "version", "13 81 02": "any value", "13 81 1500": "any value", "13 81 C8": "any value", "13 81 00": "any value",
		"13 FF0000000000000001 14": "any value", digits + "FF": "zero", digits + "FA02": "any value", digits + "0000 FE F6 000000000000000000": "cut short",
	} {
		_, _, err := exact.CutRealKey(unhex(data))
		wantError(t, data, err, exact.ErrSyntax, cause)
	}
	_, _, err := exact.CutRealKey(unhex("13 FF000000003B9ACA00 14"))
	wantError(t, "1e999999999", err, exact.ErrTooLarge, "exponent")
	_, _, err = exact.CutDecimalKey(rat("1/3").AppendKey(nil))
	wantError(t, "1/3", err, exact.ErrInexact, "never end")
}

func FuzzKey(f *testing.F) {
	f.Add(rat("-22/7").AppendKey(nil), dec("12345678901234567890.12").AppendKey(nil))
	f.Add(dec("12.30").AppendKey(nil), rat("1/1000003").AppendKey(nil))
	f.Fuzz(func(t *testing.T, a, b []byte) {
		x, xRest, xErr := exact.CutRealKey(a)
		y, yRest, yErr := exact.CutRealKey(b)
		if xErr == nil && yErr == nil && bytes.Compare(a[:len(a)-len(xRest)], b[:len(b)-len(yRest)]) != x.Cmp(y) {
			t.Fatalf("%X and %X don't sort as their values", a, b)
		}
	})
}
