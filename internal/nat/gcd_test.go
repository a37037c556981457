package nat

import (
	"math/big"
	"slices"
	"testing"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/word"
)

// checkGCD holds GCD, GCDExt and ModInverse against math/big.
func checkGCD(t *testing.T, x, y []Word) {
	t.Helper()
	var s word.Scratch
	defer s.Free()
	bigX, bigY, wantU := testkit.Big(x), testkit.Big(y), new(big.Int)
	want := testkit.FromBig(new(big.Int).GCD(wantU, nil, bigX, bigY))

	if got := GCD(&s, testkit.Rubbish(min(len(x), len(y))), x, y); !slices.Equal(got, want) {
		t.Fatalf("GCD(%x, %x) = %x, want %x", x, y, got, want)
	}
	g, u, negative := GCDExt(&s, testkit.Rubbish(len(y)), testkit.Rubbish(len(y)), x, y)
	if !slices.Equal(g, want) || !slices.Equal(u, testkit.FromBig(wantU)) || negative != (wantU.Sign() < 0) {
		t.Fatalf("GCDExt(%x, %x) = %x, %x, %v, want %x, %x", x, y, g, u, negative, want, testkit.FromBig(wantU))
	}
	inverse, coprime := testkit.Rubbish(len(y)), slices.Equal(want, []Word{1})
	if ModInverse(&s, inverse, x, y) != coprime || coprime && testkit.Big(inverse).Cmp(wantU.Mod(wantU, bigY)) != 0 {
		t.Fatalf("ModInverse(%x, %x) = %x, with the GCD %x", x, y, inverse, want)
	}
	if testkit.Big(x).Cmp(bigX) != 0 || testkit.Big(y).Cmp(bigY) != 0 {
		t.Fatalf("the operands %x and %x changed", bigX, bigY)
	}
}

func TestGCDOfSmallNumbers(t *testing.T) {
	for x := Word(1); x < 40; x++ {
		for y := Word(1); y < 40; y++ {
			checkGCD(t, []Word{x}, []Word{y})
		}
	}
}

func TestGCDOfRandomShapes(t *testing.T) {
	eachSetting(t, func(t *testing.T, r testkit.Rand) {
		for range testkit.Scale(100, 20) {
			checkGCD(t, r.Trimmed(1+r.IntN(8)), r.Trimmed(1+r.IntN(8)))
		}
	})
}
