package bigint_test

import (
	"fmt"
	"math/big"
	"reflect"
	"slices"
	"testing"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/limbs/bigint"
)

// reflect.DeepEqual, and so testify, tells a zero with no memory from one with some.
func TestZerosAreDeeplyEqualToMathBigs(t *testing.T) {
	values := []*big.Int{new(big.Int), new(big.Int).Sub(big.NewInt(5), big.NewInt(5))}
	for _, bits := range []uint{0, 1, 40, 64, 100, 200, uint(testkit.Scale(2000, 300))} {
		x := new(big.Int).Lsh(big.NewInt(1), bits)
		y := new(big.Int).Mul(x, big.NewInt(3))
		values = append(values, x, new(big.Int).Neg(x), y, new(big.Int).Neg(y), new(big.Int).Add(y, big.NewInt(1)), new(big.Int).Mul(y, y))
	}
	others := []operation{
		unary("SetString", func(z, x *big.Int) *big.Int { bigint.SetString(z, "0"+x.Text(8), 0); return z },
			func(z, x *big.Int) *big.Int { z.SetString("0"+x.Text(8), 0); return z }),
		unary("MulRange", func(z, x *big.Int) *big.Int { return bigint.MulRange(z, int64(x.Sign()), 2) },
			func(z, x *big.Int) *big.Int { return z.MulRange(int64(x.Sign()), 2) }),
	}
	for _, e := range []*big.Int{big.NewInt(1), big.NewInt(2), big.NewInt(3), big.NewInt(4), big.NewInt(77), values[len(values)-12]} {
		modulus := func(y *big.Int) *big.Int { return slices.MaxFunc([]*big.Int{y, big.NewInt(1)}, (*big.Int).CmpAbs) }
		others = append(others, binary(fmt.Sprintf("Exp by %d", e),
			func(z, x, y *big.Int) *big.Int { return bigint.Exp(z, x, e, modulus(y)) },
			func(z, x, y *big.Int) *big.Int { return z.Exp(x, e, modulus(y)) }))
	}
	for _, op := range slices.Concat(operations, others) {
		for i := range len(values) * len(values) {
			operands := []*big.Int{values[i/len(values)], values[i%len(values)]}[:op.operands]
			var got, want []*big.Int
			for range op.destinations {
				got, want = append(got, new(big.Int)), append(want, new(big.Int))
			}
			if _, panicked := run(op.method, slices.Concat(want, operands)); panicked != nil || op.name == "SetString" && operands[0].Sign() < 0 {
				continue
			}
			op.ours(slices.Concat(got, operands))
			for k, z := range want {
				if z.Neg(z.Neg(z)); z.Sign() == 0 && !reflect.DeepEqual(got[k], z) { // math/big's GCD can leave a negative zero
					t.Errorf("%s%.40x: result %d is %v, and nil digits are %v", op.name, operands, k, got[k], got[k].Bits() == nil)
				}
			}
		}
	}
}

func TestNegativeZeroCountsAsZero(t *testing.T) {
	signed := new(big.Int)
	new(big.Int).GCD(signed, nil, big.NewInt(-6), big.NewInt(3))
	values := []*big.Int{signed, new(big.Int), big.NewInt(5), big.NewInt(-5), new(big.Int).Lsh(big.NewInt(3), 700)}
	for _, op := range operations {
		for i := range len(values) * len(values) {
			operands := []*big.Int{values[i/len(values)], values[i%len(values)]}[:op.operands]
			var got, want, plain []*big.Int
			for range op.destinations {
				got, want = append(got, new(big.Int).Set(values[4])), append(want, new(big.Int).Set(values[4]))
			}
			for _, x := range operands {
				plain = append(plain, new(big.Int).Add(x, new(big.Int)))
			}
			if _, panicked := run(op.method, slices.Concat(want, plain)); panicked != nil || !slices.Contains(operands, signed) {
				continue
			}
			op.ours(slices.Concat(got, operands))
			for k, z := range want {
				if got[k].Cmp(z.Neg(z.Neg(z))) != 0 {
					t.Errorf("%s%v: result %d is %v, want %v", op.name, operands, k, got[k], z)
				}
			}
		}
	}
}
