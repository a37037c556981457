package gcd

import (
	"encoding/binary"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

// checkGCD holds GCD, Extended and ModInverse against math/big and Bézout's identity.
func checkGCD(t rapid.TB, x, y []Word) {
	t.Helper()
	var s word.Scratch
	defer s.Free()
	bigX, bigY, wantU := testkit.Big(x), testkit.Big(y), new(big.Int)
	want := testkit.FromBig(new(big.Int).GCD(wantU, nil, bigX, bigY))

	if got := Of(&s, testkit.Rubbish(min(len(x), len(y))), x, y); !slices.Equal(got, want) {
		t.Fatalf("GCD(%x, %x) = %x, want %x", x, y, got, want)
	}
	g, u, negative := Extended(&s, testkit.Rubbish(len(y)), testkit.Rubbish(len(y)), x, y)
	if !slices.Equal(g, want) || !slices.Equal(u, testkit.FromBig(wantU)) || negative != (wantU.Sign() < 0) {
		t.Fatalf("GCDExt(%x, %x) = %x, %x, %v, want %x, %x", x, y, g, u, negative, want, wantU)
	}
	rest := new(big.Int).Mul(testkit.Big(u), bigX)
	if negative {
		rest.Neg(rest)
	}
	if rest.Sub(rest, testkit.Big(g)).Mod(rest, bigY).Sign() != 0 {
		t.Fatalf("GCDExt(%x, %x) misses Bézout's identity by %x", x, y, rest)
	}
	inverse, coprime := testkit.Rubbish(len(y)), slices.Equal(want, []Word{1})
	if ModInverse(&s, inverse, x, y) != coprime || coprime && testkit.Big(inverse).Cmp(wantU.Mod(wantU, bigY)) != 0 {
		t.Fatalf("ModInverse(%x, %x) = %x, with the GCD %x", x, y, inverse, want)
	}
	if testkit.Big(x).Cmp(bigX) != 0 || testkit.Big(y).Cmp(bigY) != 0 {
		t.Fatalf("the operands %x and %x changed", bigX, bigY)
	}
}

// checkGCDBothWays skips a zero, which the functions don't take.
func checkGCDBothWays(t rapid.TB, x, y *big.Int) {
	t.Helper()
	if x.Sign() != 0 && y.Sign() != 0 {
		checkGCD(t, testkit.FromBig(x), testkit.FromBig(y))
		checkGCD(t, testkit.FromBig(y), testkit.FromBig(x))
	}
}

func TestGCDOfSmallNumbers(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		for x := int64(1); x < 24; x++ {
			for y := x; y < 24; y++ {
				// A long common factor keeps the cofactors, with their ties, and takes the paths for many words.
				for _, factor := range [][]Word{{1}, {1, 1}, {0, 6, 1 << 40}} {
					g := testkit.Big(factor)
					checkGCDBothWays(t, new(big.Int).Mul(g, big.NewInt(x)), new(big.Int).Mul(g, big.NewInt(y)))
				}
			}
		}
	})
}

func TestGCDDouble(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		r := testkit.NewRand(1)
		for range testkit.Scale(10000, 500) {
			x, y := []Word{r.Word(), r.Word()}, []Word{r.Word(), r.Word()}
			hi, lo := OfDoubles(x[1], x[0], y[1], y[0])
			if want := new(big.Int).GCD(nil, nil, testkit.Big(x), testkit.Big(y)); testkit.Big([]Word{lo, hi}).Cmp(want) != 0 {
				t.Fatalf("GCDDouble(%x, %x) = %x, want %x", x, y, []Word{lo, hi}, want)
			}
		}
	})
}

func TestGCDOfAwkwardWords(t *testing.T) {
	testkit.EachSetting(t, func(t *testing.T, r testkit.Rand) {
		for range testkit.Scale(300, 20) {
			n := 1 + r.IntN(1+r.IntN(40))
			checkGCD(t, r.Trimmed(n), r.Trimmed(max(1, n+r.IntN(5)-2)))
		}
	})
}

func TestGCDOfHardShapes(t *testing.T) {
	testkit.EachSetting(t, func(t *testing.T, r testkit.Rand) {
		for _, shape := range gcdShapes {
			for range testkit.Scale(8, 1) {
				x, y := shape.draw(r, 8+r.IntN(1+r.IntN(4000)))
				checkGCDBothWays(t, x, y)
			}
		}
	})
}

func TestGCDAboveEveryThreshold(t *testing.T) {
	if testing.Short() {
		t.Skip("math/big is quadratic")
	}
	testkit.EachTier(t, func(t *testing.T) {
		r := testkit.NewRand(1)
		for _, shape := range gcdShapes {
			x, y := shape.draw(r, 70000+r.IntN(10000))
			checkGCD(t, testkit.FromBig(x), testkit.FromBig(y))
		}
	})
}

// Operands built from their continued fraction put a long quotient at any depth of the recursion.
func TestGCDOfChosenQuotients(t *testing.T) {
	testkit.EachSetting(t, func(t *testing.T, r testkit.Rand) {
		for range testkit.Scale(50, 4) {
			x, y := testkit.Big(r.Trimmed(1+r.IntN(3)*r.IntN(6))), new(big.Int)
			for range r.IntN(300) {
				q := big.NewInt(1 + r.Int64N(1<<r.IntN(6)))
				if r.IntN(30) == 0 {
					q = testkit.Big(r.Trimmed(1 + r.IntN(2)*r.IntN(12)))
				}
				x, y = y.Add(y, q.Mul(q, x)), x
			}
			checkGCDBothWays(t, x, y)
		}
	})
}

func TestGCDKeepsACommonFactor(t *testing.T) {
	number := rapid.Custom(func(t *rapid.T) *big.Int {
		return new(big.Int).SetBytes(rapid.SliceOfN(rapid.Byte(), 1, 60).Draw(t, "bytes"))
	})
	testkit.Check(t, func(t *rapid.T) {
		g, x, y := number.Draw(t, "g"), number.Draw(t, "x"), number.Draw(t, "y")
		checkGCDBothWays(t, new(big.Int).Mul(x, g), new(big.Int).Mul(y, g))
	})
}

// The half-GCD's floor rests on these bounds.
func TestGCDLehmerStepKeepsItsBounds(t *testing.T) {
	var s word.Scratch
	defer s.Free()
	r := testkit.NewRand(1)
	for range testkit.Scale(5000, 200) {
		x, y := r.Shaped(testkit.Uniform, 3), r.Shaped(testkit.Uniform, 3)
		mark, bits := s.Mark(), max(nat.BitLen(x), nat.BitLen(y))
		step := reduction{pair: pair{s.Clone(x), s.Clone(y)}, columns: [2]pair{newColumn(&s, 1, 0, 1), newColumn(&s, 0, 1, 1)}, tracked: 2}
		if !step.lehmerStep() {
			t.Fatalf("no step from %x and %x", x, y)
		}
		f, g := step.columns[0], step.columns[1]
		if min(nat.BitLen(step.a), nat.BitLen(step.b)) <= bits-63 || (f.a[0]|f.b[0]|g.a[0]|g.b[0])>>62 != 0 {
			t.Fatalf("a step from %x and %x gives %x by the columns %x", x, y, step.pair, step.columns)
		}
		s.Release(mark)
	}
}

// A column longer than a block takes its carries from one call of the kernel to the next.
func TestGCDColumnAcrossBlocks(t *testing.T) {
	const n = word.Block + 3
	r, m := testkit.NewRand(1), wordMatrix{1 << 62, 3, word.Max - 5, 5}
	u, v := r.Shaped(testkit.Uniform, n), r.Shaped(testkit.AllOnes, n)
	column := pair{slices.Grow(slices.Clone(u), 1), slices.Grow(slices.Clone(v), 1)}
	column.follow(&m)
	for row, got := range [][]Word{column.a, column.b} {
		want := make([]Word, n+1)
		want[n] = nat.MulWord(want[:n], u, m[2*row], 0) + nat.AddMulWord(want[:n], v, m[2*row+1])
		if !slices.Equal(got, want) {
			t.Errorf("row %d is wrong", row)
		}
	}
}

// FuzzGCD multiplies x and y by a common factor, and lowers the thresholds by the bytes of settings.
func FuzzGCD(f *testing.F) {
	r := testkit.NewRand(1)
	for i, shape := range gcdShapes {
		x, y := shape.draw(r, 200*(i+1))
		f.Add(x.Bytes(), y.Bytes(), []byte{byte(2*i + 1)}, r.Uint64())
	}
	f.Fuzz(func(t *testing.T, x, y, factor []byte, settings uint64) {
		choices := binary.LittleEndian.AppendUint64(nil, settings)
		for i, threshold := range []*threshold.Threshold{
			threshold.GCDRadix52, threshold.GCDLehmer, threshold.GCDHalf, threshold.GCDHalfRecursion,
			threshold.GCDExtendedRadix52, threshold.GCDExtendedLehmer, threshold.GCDExtendedHalf,
		} {
			defer threshold.Force(int(choices[i] % 32))()
		}
		g, a, b := new(big.Int).SetBytes(factor), new(big.Int).SetBytes(x), new(big.Int).SetBytes(y)
		checkGCDBothWays(t, a.Mul(a, g), b.Mul(b, g))
	})
}
