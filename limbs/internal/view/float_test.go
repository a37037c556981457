package view

import (
	"math/big"
	"math/rand/v2"
	"runtime"
	"testing"

	"github.com/numtower/numtower/internal/word"
)

// Rounding words through a view, or through the public methods, leaves what math/big's own rounding does.
func TestFloatsAreReadAndSetEitherWay(t *testing.T) {
	defer func(was bool) { Direct = was }(Direct)
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 6000 {
		Direct = i%2 == 0
		m := make([]word.Word, random.IntN(9))
		for j := range m {
			m[j] = []word.Word{0, word.Max, 1 << 63, word.Word(random.Uint64())}[random.IntN(4)] >> (random.IntN(2) * random.IntN(64))
		}
		negative, whole := random.IntN(2) == 0, Set(new(big.Int), m, false)
		top := []int64{0, 77, big.MinExp, big.MinExp - 1, big.MaxExp, big.MaxExp + 1}[random.IntN(6)]
		exp := top - int64(whole.BitLen())
		exact := new(big.Float).SetInt(whole)
		if negative {
			exact.Neg(exact)
		}
		prec, mode := uint(1+random.IntN(400)), big.RoundingMode(random.IntN(6))
		want := new(big.Float).SetPrec(prec).SetMode(mode)
		scale := new(big.Float).SetMantExp(big.NewFloat(1), int(exp/2))
		want.Mul(new(big.Float).SetMantExp(exact, int(exp-exp/2)), scale)

		got := big.NewFloat(5).SetPrec(prec).SetMode(mode)
		f := Result(got)
		f.Round(m, exp, negative, false)
		SetFloat(got, f)
		if got.Text('p', 0) != want.Text('p', 0) || got.Acc() != want.Acc() || got.Prec() != prec || got.Mode() != mode {
			t.Fatalf("direct %v: %x·2^%d to %d bits %v is %s (%v), want %s (%v)",
				Direct, m, exp, prec, mode, got.Text('p', 0), got.Acc(), want.Text('p', 0), want.Acc())
		}
		back := new(big.Float).SetPrec(prec)
		f, x := Result(back), Operand(got)
		f.Set(x, x.Neg)
		if SetFloat(back, f).Text('p', 0) != want.Text('p', 0) || back.Acc() != big.Exact {
			t.Fatalf("direct %v: %s reads as %s", Direct, want.Text('p', 0), back.Text('p', 0))
		}
	}
}

func TestAnExactResultIsStoredAtItsOwnLength(t *testing.T) {
	defer func(was bool) { Direct = was }(Direct)
	Direct = false
	var before, after runtime.MemStats
	z := new(big.Float).SetPrec(big.MaxPrec)
	runtime.ReadMemStats(&before)
	f := Result(z)
	f.Round([]word.Word{3}, 0, true, false)
	SetFloat(z, f)
	runtime.ReadMemStats(&after)
	if used := after.TotalAlloc - before.TotalAlloc; z.Cmp(big.NewFloat(-3)) != 0 || z.Acc() != big.Exact || used > 1<<20 {
		t.Errorf("-3 is stored as %s (%v), with %d bytes", z.Text('p', 0), z.Acc(), used)
	}
}
