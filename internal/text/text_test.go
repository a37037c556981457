package text

import (
	"math"
	"math/big"
	"runtime"
	"strings"
	"sync"
	"testing"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/word"
)

// forgetPowers empties the caches, whose contents were prepared under other thresholds.
func forgetPowers() {
	for tier := range radixes {
		for base := range radixes[tier] {
			radixes[tier][base].Store(nil)
		}
	}
}

// checkText converts both ways between x and want, which has no leading zero.
func checkText(t *testing.T, x []Word, want string, base int) {
	t.Helper()
	var s word.Scratch
	defer s.Free()
	if got := string(Append(&s, []byte("x="), x, base)); got != "x="+want {
		t.Fatalf("base %d: got %.300s, want %.300s (%d digits)", base, got, want, len(want))
	}
	if bound := Len(nat.BitLen(x), base); bound < len(want) || bound > len(want)+2 {
		t.Fatalf("base %d: TextLen gives %d for %d digits", base, bound, len(want))
	}
	z := testkit.Rubbish(ParseLen(len(want), base))
	if bad := Parse(&s, z, want, base); bad != -1 || nat.Cmp(z, x) != 0 {
		t.Fatalf("base %d: %.300s (%d digits) reads wrongly, with bad = %d", base, want, len(want), bad)
	}
}

func checkDigits(t *testing.T, text string, base int) {
	t.Helper()
	x, _ := new(big.Int).SetString(text, base)
	checkText(t, testkit.FromBig(x), text, base)
}

// runsOfDigits returns n digits with long runs of the least and the greatest, which put fractions next to 0 and 1.
func runsOfDigits(r testkit.Rand, n, base int) string {
	text := []byte{alphabet[1+r.IntN(base-1)]}
	for len(text) < n {
		digit := []int{0, base - 1, base / 2, r.IntN(base)}[r.IntN(4)]
		text = append(text, strings.Repeat(alphabet[digit:digit+1], 1+r.IntN(1+n>>r.IntN(8)))...)
	}
	return string(text[:n])
}

func TestTextMatchesBig(t *testing.T) {
	testkit.EachSetting(t, func(t *testing.T, r testkit.Rand) {
		forgetPowers()
		for base := MinBase; base <= MaxBase; base++ {
			for range testkit.Scale(3, 1) {
				x := r.Words(r.IntN(1 + 80>>r.IntN(5)))
				checkText(t, x, testkit.Big(x).Text(base), base)
				checkDigits(t, runsOfDigits(r, 1+r.IntN(700), base), base)
			}
		}
		for n := range testkit.Scale(140, 20) {
			x := r.Words(n)
			checkText(t, x, testkit.Big(x).String(), 10)
			checkDigits(t, runsOfDigits(r, 1+decimalGroup*n+r.IntN(decimalGroup), 10), 10)
		}
	})
}

func checkAroundPower(t *testing.T, base, k int) {
	t.Helper()
	x := new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(int64(k)), nil)
	zeros := strings.Repeat("0", k-1)
	checkText(t, testkit.FromBig(x), "1"+zeros+"0", base)
	checkText(t, testkit.FromBig(x.Add(x, big.NewInt(1))), "1"+zeros+"1", base)
	checkText(t, testkit.FromBig(x.Sub(x, big.NewInt(2))), strings.Repeat(alphabet[base-1:base], k), base)
}

func TestTextAroundPowersOfTheBase(t *testing.T) {
	testkit.EachSetting(t, func(t *testing.T, r testkit.Rand) {
		forgetPowers()
		for k := range testkit.Scale(200, 45) {
			checkAroundPower(t, 10, k+1)
		}
		for _, base := range []int{10, MinBase + r.IntN(MaxBase-1), 48} {
			for level := range testkit.Scale(8, 6) {
				k := radixOf(base).groupDigits << level
				for _, k := range []int{k - 1, k, k + 1, 3 * k / 2} {
					checkAroundPower(t, base, k)
				}
			}
		}
	})
}

func TestLongText(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		forgetPowers()
		r := testkit.NewRand(1)
		for _, base := range []int{10, 7, 32} {
			n := testkit.Scale(6000, 600)
			x := r.Shaped(testkit.Uniform, n)
			checkText(t, x, testkit.Big(x).Text(base), base)
			checkAroundPower(t, base, 10*n)
		}
	})
}

func TestParseFindsTheFirstStrayByte(t *testing.T) {
	testkit.EachSetting(t, func(t *testing.T, r testkit.Rand) {
		var s word.Scratch
		for i := range testkit.Scale(600, 100) {
			base := []int{10, MinBase + r.IntN(MaxBase-1)}[i%2]
			text := []byte(runsOfDigits(r, 1+r.IntN(1+1500>>r.IntN(8)), base))
			at, c := r.IntN(len(text)), byte(r.IntN(256))
			text[at] = c
			want := at
			if _, ok := new(big.Int).SetString("0"+string(rune(c)), base); ok {
				want = -1
			}
			if got := Parse(&s, testkit.Rubbish(ParseLen(len(text), base)), string(text), base); got != want {
				t.Fatalf("base %d: %q gives %d, want %d", base, text, got, want)
			}
		}
	})
}

func TestLeastBits(t *testing.T) {
	for base := MinBase; base <= MaxBase; base++ {
		for _, digits := range []int{1, 2, 3, 100, 999} {
			want := new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(int64(digits-1)), nil).BitLen()
			if got := int(leastBits(digits, base)); got != want && got != want-1 {
				t.Errorf("%d digits in base %d: got %d bits, want %d", digits, base, got, want)
			}
		}
	}
}

func TestGoroutinesShareTheCacheOfPowers(t *testing.T) {
	forgetPowers()
	x := testkit.NewRand(1).Shaped(testkit.Uniform, 3<<keptOtherLevels/2)
	want := testkit.Big(x).Text(11)
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			var s word.Scratch
			z := make([]Word, ParseLen(len(want), 11))
			if string(Append(&s, nil, x, 11)) != want || Parse(&s, z, want, 11) != -1 || nat.Cmp(z, x) != 0 {
				t.Error("a conversion beside others went wrong")
			}
			runtime.GC()
		})
	}
	group.Wait()
}

func TestLargePowersAreCollected(t *testing.T) {
	var s word.Scratch
	r := radixOf(11)
	p := r.power(&s, keptOtherLevels)
	if runtime.GC(); r.power(&s, keptOtherLevels) != p {
		t.Error("a power in use was built again")
	}
	runtime.GC()
	if runtime.GC(); r.powers.lent[keptOtherLevels].Load().Value() != nil {
		t.Error("a large power outlived its use")
	}
}

func TestTheCacheOfPowersIsBounded(t *testing.T) {
	if testing.Short() {
		t.Skip("converts millions of digits")
	}
	inUse := func() int64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.GC() // the first only ages pooled scratch
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	for base, limit := range map[int]int64{10: 8 << 20, 7: 256 << 10} {
		forgetPowers()
		var s word.Scratch
		x := testkit.NewRand(1).Shaped(testkit.AllOnes, 5<<keptDecimalLevels/2-1000)
		text := string(Append(&s, nil, x, base))
		z := make([]Word, ParseLen(len(text), base))
		if Parse(&s, z, text, base); nat.Cmp(z, x) != 0 {
			t.Errorf("base %d: the round trip went wrong", base)
		}
		s.Free()
		withPowers := inUse()
		forgetPowers()
		if kept := withPowers - inUse(); kept > limit {
			t.Errorf("base %d keeps %d bytes", base, kept)
		}
	}
}

// offset returns t, where f·P = x + t.
func offset(f []Word, power, x *big.Int) float64 {
	one := new(big.Int).Lsh(big.NewInt(1), uint(len(f)*word.Bits))
	scaled := new(big.Int).Mul(testkit.Big(f), power)
	t, _ := new(big.Rat).SetFrac(scaled.Sub(scaled, new(big.Int).Mul(x, one)), one).Float64()
	return t
}

// Wrong digits would show a loss of precision only once the whole margin is gone.
func TestFractionsKeepTheirMargin(t *testing.T) {
	const tolerance = 0x1p-20
	var s word.Scratch
	random := testkit.NewRand(1)
	value := func(p *groupPower) *big.Int { return new(big.Int).Lsh(testkit.Big(p.words), uint(p.zeros*word.Bits)) }
	for base := 3; base <= MaxBase; base++ {
		for level := 1; level <= 5 && radixOf(base).digitBits == 0; level++ {
			p := radixOf(base).power(&s, level)
			x, padded := testkit.Big(random.Words(p.len()+1)), make([]Word, p.len())
			copy(padded, testkit.FromBig(x.Mod(x, value(p))))
			f := p.scale(&s, padded)
			whole := offset(f, value(p), x)
			low := offset(p.root.shift(&s, f), value(p.root), x.Mod(x, value(p.root)))
			if whole < 0.125-tolerance || whole > 0.25+tolerance || math.Abs(low-whole) > tolerance {
				t.Errorf("base %d, level %d: t is %v, and %v for the lower half", base, level, whole, low)
			}
			s.Free()
		}
	}
}
