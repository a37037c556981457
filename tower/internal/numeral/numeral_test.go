package numeral

import (
	"errors"
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/testkit"
)

func TestDecimal(t *testing.T) {
	for text, want := range map[string]string{ // coefficient, scale, what is left
		"1.50":                    `150 2 ""`,
		"\uFEFF\u00A0 −1_000.0_1": `-100001 2 ""`,
		"+.5":                     `5 1 ""`,
		"¯5.":                     `-5 0 ""`,
		"1E3":                     `1 -3 ""`,
		"1.5e−2x":                 `15 3 "x"`,
		"5EUR":                    `5 0 "EUR"`,
		"5e+":                     `5 0 "e+"`,
		"1d0":                     `1 0 "d0"`,
		"0x1":                     `0 0 "x1"`,
		"9999999999999999999":     `9999999999999999999 0 ""`,
		"1e99999999999999999999":  `1 -1099511627776 ""`,
	} {
		s := NewScanner("op", text)
		n, err := s.Decimal()
		if got := fmt.Sprintf("%v %d %q", n.Coefficient(), n.Scale(), s.Rest()); err != nil || got != want {
			t.Errorf("%q gives %s, %v; want %s", text, got, err, want)
		}
	}
	for _, text := range []string{"", ".", "-", "_1", "1_", "1__0", "1_.0", "1._0", "--1", "- 1", "e5", "٣"} {
		s := NewScanner("op", text)
		if _, err := s.Decimal(); !errors.Is(err, nat.ErrSyntax) {
			t.Errorf("%q gives %v, want a syntax error", text, err)
		}
	}
}

func TestCheckExponent(t *testing.T) {
	for e, want := range map[int64]error{MaxExponent: nil, -MaxExponent: nil, MaxExponent + 1: nat.ErrTooLarge, -MaxExponent - 1: nat.ErrTooLarge} {
		if err := (Numeral{Exponent: e}).CheckExponent("op"); !errors.Is(err, want) {
			t.Errorf("exponent %d gives %v, want %v", e, err, want)
		}
	}
}

func TestDenominatorIsDecimal(t *testing.T) {
	s := NewScanner("op", " / 010 ")
	if den, found, err := s.Denominator(); den.String() != "10" || !found || err != nil || s.End() != nil {
		t.Errorf("got %v, %v, %v", den, found, err)
	}
}

func TestShortAgreesWithScanner(t *testing.T) {
	testkit.Cases(t, 100, func(t *rapid.T, r testkit.Rand) {
		text := make([]byte, r.IntN(22))
		for i := range text {
			text[i] = "9999999999999999000123456789.-"[r.IntN(30)]
		}
		coefficient, ok := Short(string(text))
		if !ok {
			return
		}
		s := NewScanner("op", string(text))
		n, err := s.Decimal()
		if err != nil || s.End() != nil || n.Coefficient().String() != fmt.Sprint(coefficient) || !n.IsInteger() {
			t.Fatalf("Short(%q) = %d", text, coefficient)
		}
	})
	if coefficient, ok := Short("-123456789012345678"); coefficient != -123456789012345678 || !ok {
		t.Errorf("18 digits give %d, %v", coefficient, ok)
	}
}
