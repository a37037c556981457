package bigint_test

import (
	"math/big"
	"testing"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/limbs/bigint"
)

// outcome returns what f returns, or else what it panics with.
func outcome(f func() string) (result string) {
	if _, panicked := run(func([]*big.Int) []*big.Int { result = f(); return nil }, nil); panicked != nil {
		return "panic: " + panicked.(string)
	}
	return result
}

func TestTextMatchesBig(t *testing.T) {
	r := testkit.NewRand(1)
	for base := -1; base <= 63; base++ {
		for _, x := range append(edges(), nil, signed(r, 3), signed(r, 50)) {
			got := outcome(func() string { return bigint.Text(x, base) })
			if want := outcome(func() string { return x.Text(base) }); got != want {
				t.Fatalf("Text in base %d: got %s, want %s", base, got, want)
			}
			got = outcome(func() string { return string(bigint.Append(x, []byte("x="), base)) })
			if want := outcome(func() string { return string(x.Append([]byte("x="), base)) }); got != want {
				t.Fatalf("Append in base %d: got %s, want %s", base, got, want)
			}
		}
	}
}

func checkSetString(t *testing.T, s string, base int) {
	t.Helper()
	const before = -77
	want := outcome(func() string {
		z, _ := new(big.Int).SetString(s, base)
		return z.Text(16)
	})
	got := outcome(func() string {
		z := big.NewInt(before)
		result, ok := bigint.SetString(z, s, base)
		if ok && result != z || !ok && (result != nil || z.Int64() != before) {
			t.Fatalf("%q in base %d returns %v, %v and leaves %v", s, base, result, ok, z)
		}
		return result.Text(16)
	})
	if got != want {
		t.Fatalf("%q in base %d: got %s, want %s", s, base, got, want)
	}
}

func TestSetStringMatchesBigOnEveryShortString(t *testing.T) {
	var extend func(s string, room int)
	extend = func(s string, room int) {
		for _, base := range []int{0, 10, 16, 62}[:1+3*min(room, 1)] {
			checkSetString(t, s, base)
		}
		for _, c := range "018_-+bxOX "[:11*min(room, 1)] {
			extend(s+string(c), room-1)
		}
	}
	extend("", testkit.Scale(5, 3))
}

func FuzzSetString(f *testing.F) {
	for _, s := range []string{"", "-", "-0", "0x_f_F", "0B1_0", "0o17", "0_17", "1__0", "1_", "+1_000_000_000_000_000_000_000", "zZ"} {
		for _, base := range []int8{-1, 0, 1, 10, 36, 62, 63} {
			f.Add(s, base)
		}
	}
	f.Fuzz(func(t *testing.T, s string, base int8) { checkSetString(t, s, int(base)) })
}
