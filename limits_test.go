package numtower_test

import (
	"errors"
	"math"
	"math/big"
	"runtime"
	"testing"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/limbs"
	"github.com/numtower/numtower/limbs/bigint"
	"github.com/numtower/numtower/tower"
	"github.com/numtower/numtower/tower/exact"
	"github.com/numtower/numtower/tower/money"
)

func errorOf[T any](_ T, err error) error { return err }

func panicOf(f func()) (err error) {
	defer func() { err, _ = recover().(error) }()
	f()
	return nil
}

// A refusal that allocates almost nothing has worked out the size first.
func TestEveryLimitRefusesBeforeItAllocates(t *testing.T) {
	const budget = 1 << 20
	one, ten, trillion := exact.DecimalFromInt(1), tower.Int(10), tower.Int(1e12)
	for name, refuse := range map[string]func() error{
		"limbs.Lsh":    func() error { return errorOf(limbs.Lsh(nil, []uint32{1}, nat.MaxBits)) },
		"Shift":        func() error { return errorOf(tower.Int(-1).Shift(nat.MaxBits)) },
		"Pow":          func() error { return errorOf(ten.Pow(trillion)) },
		"Pow of two":   func() error { return errorOf(tower.Int(2).Pow(tower.Int(nat.MaxBits))) },
		"negative Pow": func() error { return errorOf(ten.Pow(trillion.Neg())) },
		"bignum Pow":   func() error { return errorOf(ten.Pow(trillion.Mul(trillion))) },
		"ratio Pow":    func() error { return errorOf(tower.MustParse("1/3").Pow(trillion)) },
		"complex Pow":  func() error { return errorOf(tower.MustParse("#C(1 1)").Pow(trillion)) },
		"Factorial":    func() error { return errorOf(trillion.Factorial()) },
		"bigint.Exp": func() error {
			return panicOf(func() { bigint.Exp(new(big.Int), big.NewInt(3), big.NewInt(1e12), nil) })
		},
		"MulRange":       func() error { return panicOf(func() { bigint.MulRange(new(big.Int), 1, 1e12) }) },
		"Binomial":       func() error { return panicOf(func() { bigint.Binomial(new(big.Int), 2e12, 1e12) }) },
		"ParseDecimal":   func() error { return errorOf(exact.ParseDecimal("1e999999999")) },
		"ParseReal":      func() error { return errorOf(exact.ParseReal("1e-1000001")) },
		"NewDecimal":     func() error { return errorOf(exact.NewDecimal(1, exact.MaxScale+1)) },
		"Round":          func() error { return errorOf(one.Round(math.MaxInt, exact.HalfEven)) },
		"Real.Round":     func() error { return errorOf(one.Real().Round(-exact.MaxScale-1, exact.HalfEven)) },
		"DivRound":       func() error { return errorOf(one.DivRound(one, exact.MaxScale+1, exact.HalfEven)) },
		"Decimal JSON":   func() error { return new(exact.Decimal).UnmarshalJSON([]byte("1e1000001")) },
		"Decimal column": func() error { return new(exact.Decimal).Scan("1e-999999999") },
		"money.Parse":    func() error { return errorOf(money.Parse("1e999999999 USD")) },
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		err := refuse()
		runtime.ReadMemStats(&after)
		if spent := after.TotalAlloc - before.TotalAlloc; !errors.Is(err, limbs.ErrTooLarge) || spent > budget {
			t.Errorf("%s gives %v after allocating %d bytes, want ErrTooLarge at once", name, err, spent)
		}
	}
}

// Operands near the limit cost no real memory as long as only their ends are touched.
func TestProductPastTheLimitPanicsAtOnce(t *testing.T) {
	if testing.Short() {
		t.Skip("reserves a gigabyte of addresses")
	}
	x := make([]uint32, nat.MaxBits/64+1)
	x[len(x)-1] = 1
	if err := panicOf(func() { limbs.Mul(nil, x, x) }); !errors.Is(err, limbs.ErrTooLarge) {
		t.Errorf("a square one bit past the limit panics with %v, want ErrTooLarge", err)
	}
	if z := limbs.Mul(nil, x, []uint32{0}); limbs.BitLen(z) != 0 {
		t.Errorf("a product by zero has %d bits", limbs.BitLen(z))
	}
}
