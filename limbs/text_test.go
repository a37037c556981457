package limbs_test

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"unsafe"

	"pgregory.net/rapid"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/text"
	"github.com/numtower/numtower/limbs"
)

func ExampleAppendText() {
	x := []uint32{0, 0, 1} // 2^64
	decimal, _ := limbs.AppendText(nil, x, 10)
	hex, _ := limbs.AppendText([]byte("0x"), x, 16)
	fmt.Printf("%s %s\n", decimal, hex)
	// Output: 18446744073709551616 0x10000000000000000
}

func ExampleParse() {
	fmt.Println(limbs.Parse(nil, "18446744073709551617", 10))
	fmt.Println(limbs.Parse(nil, "12_000", 10))
	// Output:
	// [1 0 1] <nil>
	// [] limbs.Parse: invalid syntax at offset 2 of "12_000": "_" is not a digit in base 10
}

func TestTextRoundTrip(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		x := rapid.SliceOfN(rapid.Uint32(), 0, 200).Draw(t, "x")
		base, zeros := rapid.IntRange(2, 62).Draw(t, "base"), rapid.IntRange(0, 3).Draw(t, "zeros")
		value := testkit.BigOfLimbs(x)
		text, err := limbs.AppendText(nil, append(x, make([]uint32, zeros)...), base)
		if err != nil || string(text) != value.Text(base) {
			t.Fatalf("got %s, %v", text, err)
		}
		back, err := limbs.Parse(x, strings.Repeat("0", 20*zeros)+string(text), base)
		if err != nil || !slices.Equal(back, testkit.Limbs(value)) {
			t.Fatalf("%s reads as %x, %v", text, back, err)
		}
	})
}

func TestTextInEveryLayout(t *testing.T) {
	r := testkit.NewRand(1)
	for range testkit.Scale(100, 10) {
		x, base := anyMagnitude(r, 80), []int{10, 16, 2 + r.IntN(61)}[r.IntN(3)]
		checkLayouts(t, r, x, func(z []uint32, in [][]uint32) []uint32 {
			text, _ := limbs.AppendText(nil, in[0], base)
			z, _ = limbs.Parse(z, string(text), base)
			return z
		}, x)
	}
}

func TestParseErrorsNameTheCauseAndKeepTheDestination(t *testing.T) {
	for _, c := range []struct {
		text  string
		base  int
		cause string
	}{
		{"", 10, "no digits"},
		{"-1", 10, `offset 0 of "-1": "-" is not a digit in base 10`},
		{"0x1f", 16, `offset 1 of "0x1f": "x" is not`},
		{"0012", 2, "offset 3"},
		{"1 ", 10, `" " is not`},
		{"12٣", 10, `"٣" is not`},
		{"1\xff", 62, `"\xff" is not`},
		{"A", 10, `"A" is not`},
		{"Z", 61, `"Z" is not`},
		{strings.Repeat("7", 5000) + "." + strings.Repeat("7", 5000), 10, "offset 5000"},
		{"1", 0, "base 0 is not from 2 to 62"},
		{"0", 1, "base 1"},
		{"1", 63, "base 63"},
	} {
		z := slices.Repeat([]uint32{7}, 2000)
		got, err := limbs.Parse(z[:3], c.text, c.base)
		if !errors.Is(err, limbs.ErrSyntax) || !strings.Contains(err.Error(), c.cause) || len(err.Error()) > 200 {
			t.Errorf("%.20q in base %d: got %v, want %s", c.text, c.base, err, c.cause)
		}
		if len(got) != 3 || &got[0] != &z[0] || slices.Min(z) != 7 || slices.Max(z) != 7 {
			t.Errorf("%.20q in base %d lost the destination", c.text, c.base)
		}
	}
}

func TestAppendTextRefusesABadBase(t *testing.T) {
	for _, base := range []int{-10, 0, 1, 63} {
		if buf, err := limbs.AppendText([]byte("x="), []uint32{1}, base); string(buf) != "x=" || !errors.Is(err, limbs.ErrSyntax) {
			t.Errorf("base %d: got %q, %v", base, buf, err)
		}
	}
}

func TestParseWorksOutTheSizeFirst(t *testing.T) {
	if testing.Short() {
		t.Skip("takes gigabytes of addresses")
	}
	defer runtime.GC()
	digits := make([]byte, int(nat.MaxBits/math.Log2(62))+3) // only the first is valid, and the other pages are never touched
	digits[0] = '1'
	text := unsafe.String(&digits[0], len(digits))
	if z, err := limbs.Parse([]uint32{7}, text, 62); !errors.Is(err, limbs.ErrTooLarge) || z[0] != 7 {
		t.Errorf("got %v, %v", z, err)
	}
}

func TestTextDoesNotAllocate(t *testing.T) {
	defer debug.SetGCPercent(debug.SetGCPercent(-1)) // a collection takes back the large powers
	for _, base := range []int{10, 16, 36} {
		for _, n := range []int{1, 4, 64, testkit.Scale(3000, 200)} {
			x := testkit.Limbs(testkit.Big(testkit.NewRand(1).Shaped(testkit.Uniform, n)))
			buf, _ := limbs.AppendText(nil, x, base)
			text, buf, z := string(buf), slices.Clip(buf), make([]uint32, len(x))
			testkit.Allocs(t, fmt.Sprintf("converting %d words in base %d", n, base), 0, func() {
				buf, _ = limbs.AppendText(buf[:0], x, base)
				z, _ = limbs.Parse(z, text, base)
			})
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, input := range []string{"", "0", "007", "-1", "1_0", "zZ", "18446744073709551616", strings.Repeat("9", 1300)} {
		for _, base := range []uint8{2, 8, 10, 16, 36, 62, 63} {
			f.Add(input, base, uint8(0))
		}
	}
	f.Add("10", uint8(10), uint8(200))
	f.Fuzz(func(t *testing.T, input string, base, repeats uint8) {
		input = strings.Repeat(input[:min(len(input), 20000/(1+int(repeats)))], 1+int(repeats))
		var want *big.Int
		if text.IsBase(int(base)) && !strings.ContainsAny(input, "+-") {
			want, _ = new(big.Int).SetString(input, int(base))
		}
		got, err := limbs.Parse(nil, input, int(base))
		if want == nil {
			if !errors.Is(err, limbs.ErrSyntax) {
				t.Fatalf("got %x, %v, want a syntax error", got, err)
			}
			return
		}
		if err != nil || !slices.Equal(got, testkit.Limbs(want)) {
			t.Fatalf("got %x, %v, want %x", got, err, want)
		}
		if back, _ := limbs.AppendText(nil, got, int(base)); string(back) != want.Text(int(base)) {
			t.Fatalf("%x is written %s", want, back)
		}
	})
}

func BenchmarkText(b *testing.B) {
	for _, base := range []int{10, 16, 36} {
		for _, bits := range []int{64, 256, 1024, 4096, 16384, 1 << 16, 1 << 18, 1 << 20, 1 << 24} {
			x := testkit.Limbs(testkit.Big(testkit.NewRand(1).Shaped(testkit.Uniform, bits/64)))
			b.Run(fmt.Sprintf("format/base=%d/bits=%d", base, bits), func(b *testing.B) {
				buf, _ := limbs.AppendText(nil, x, base)
				for b.Loop() {
					buf, _ = limbs.AppendText(buf[:0], x, base)
				}
			})
			b.Run(fmt.Sprintf("parse/base=%d/bits=%d", base, bits), func(b *testing.B) {
				buf, _ := limbs.AppendText(nil, x, base)
				text := string(buf)
				z, _ := limbs.Parse(nil, text, base)
				for b.Loop() {
					z, _ = limbs.Parse(z, text, base)
				}
			})
		}
	}
}
