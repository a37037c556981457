package integer

import (
	"bytes"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/word"
)

// same checks both the value and the representation.
func same(t *rapid.T, what string, got Int, want *big.Int) {
	t.Helper()
	_, short := got.Int64()
	if got.Big().Cmp(want) != 0 || short != want.IsInt64() || !short && len(word.Trim(got.long())) != len(got.long()) {
		t.Fatalf("%s = %v (an int64: %v), want %v", what, got, short, want)
	}
}

func z() *big.Int { return new(big.Int) }

func TestBinaryOperations(t *testing.T) {
	testkit.Cases(t, 60, func(t *rapid.T, r testkit.Rand) {
		a, b := r.Integer(40), r.Integer(40)
		if r.IntN(4) == 0 {
			b.Add(a, r.Integer(3)) // the difference cancels
		}
		x, y := FromBig(a), FromBig(b)
		same(t, "Add", x.Add(y), z().Add(a, b))
		same(t, "Sub", x.Sub(y), z().Sub(a, b))
		same(t, "Mul", x.Mul(y), z().Mul(a, b))
		same(t, "square", x.Mul(x), z().Mul(a, a))
		same(t, "GCD", x.GCD(y), z().GCD(nil, nil, a, b))
		same(t, "And", x.And(y), z().And(a, b))
		same(t, "Or", x.Or(y), z().Or(a, b))
		same(t, "Xor", x.Xor(y), z().Xor(a, b))
		if x.Cmp(y) != a.Cmp(b) || x.CmpAbs(y) != a.CmpAbs(b) {
			t.Fatalf("%v and %v compare wrongly", a, b)
		}
		if b.Sign() != 0 {
			q, rem := x.QuoRem(y)
			same(t, "quotient", q, z().Quo(a, b))
			same(t, "remainder", rem, z().Rem(a, b))
			same(t, "Rem", x.Rem(y), z().Rem(a, b))
			same(t, "DivExact", x.Mul(y).DivExact(y), a)
		}
		same(t, "x afterwards", x, a)
		same(t, "y afterwards", y, b)
	})
}

func TestUnaryOperations(t *testing.T) {
	testkit.Cases(t, 40, func(t *rapid.T, r testkit.Rand) {
		a, n := r.Integer(8), r.UintN(200)
		x := FromBig(a)
		same(t, "Neg", x.Neg(), z().Neg(a))
		same(t, "Abs", x.Abs(), z().Abs(a))
		same(t, "Lsh", x.Lsh(n), z().Lsh(a, n))
		same(t, "Rsh", x.Rsh(n), z().Rsh(a, n))
		same(t, "Sqrt", x.Abs().Sqrt(), z().Sqrt(z().Abs(a)))
		same(t, "Pow", x.Pow(uint64(n/3)), z().Exp(a, big.NewInt(int64(n/3)), nil))
		same(t, "Factorial", Factorial(uint64(n/4)), z().MulRange(1, int64(n/4)))
		u, fits := x.Uint64()
		if x.Sign() != a.Sign() || x.BitLen() != a.BitLen() || x.IsOdd() != (a.Bit(0) == 1) ||
			x.TrailingZeros() != int(a.TrailingZeroBits()) || fits != a.IsUint64() || fits && u != a.Uint64() {
			t.Fatalf("a property of %v is wrong", a)
		}
	})
}

func TestConversions(t *testing.T) {
	testkit.Cases(t, 20, func(t *rapid.T, r testkit.Rand) {
		a, base := r.Integer(8), 2+r.IntN(35)
		x, negative := FromBig(a), a.Sign() < 0
		if !bytes.Equal(x.AppendBytes(nil), a.Bytes()) || !slices.Equal(x.Limbs(), testkit.Limbs(a)) ||
			string(x.AppendText(nil, base)) != a.Text(base) || x.String() != a.String() {
			t.Fatalf("%v converts wrongly", a)
		}
		same(t, "FromBytes", FromBytes(negative, append(make([]byte, r.IntN(10)), a.Bytes()...)), a)
		same(t, "FromLimbs", FromLimbs(negative, append(testkit.Limbs(a), make([]uint32, r.IntN(3))...)), a)
		same(t, "FromWords", FromWords(negative, append(testkit.FromBig(a), make([]Word, r.IntN(30))...)), a)
		same(t, "FromDigits", FromDigits(negative, "00"+z().Abs(a).Text(base), base), a)
	})
}

func TestShortValuesDoNotPinLongArrays(t *testing.T) {
	for n := 1; n <= 3; n++ {
		array := make([]Word, 1000)
		array[n-1] = word.Max
		if x := FromWords(false, array); &x.long()[0] == &array[0] || !slices.Equal(x.long(), array[:n]) {
			t.Errorf("a value of %d words keeps its array of %d, or is wrong", n, len(array))
		}
	}
}

func TestScaledQuo(t *testing.T) {
	testkit.Cases(t, 20, func(t *rapid.T, r testkit.Rand) {
		a, b := r.Nonzero(6), r.Nonzero(6)
		shift := 1 - a.BitLen() + r.IntN(400)
		want, rem := z().QuoRem(z().Lsh(a, uint(max(shift, 0))), z().Lsh(b, uint(max(-shift, 0))), z())
		q, inexact := FromBig(a).ScaledQuo(shift, FromBig(b))
		same(t, "ScaledQuo", q, want.Abs(want))
		if inexact != (rem.Sign() != 0) {
			t.Fatalf("%v·2^%d/%v: inexact is %v", a, shift, b, inexact)
		}
	})
}

func TestModular(t *testing.T) {
	testkit.Cases(t, 10, func(t *rapid.T, r testkit.Rand) {
		a, e, m := r.Integer(5), z().Abs(r.Integer(3)), r.Nonzero(4)
		modulus := z().Abs(m)
		reduced := z().Mod(a, modulus)
		same(t, "ExpMod", FromBig(a).ExpMod(FromBig(e), FromBig(m)), z().Exp(reduced, e, modulus))
		got, ok := FromBig(a).ModInverse(FromBig(m))
		if want := z().ModInverse(reduced, modulus); ok != (want != nil) {
			t.Fatalf("%v has an inverse modulo %v: %v", a, m, ok)
		} else if ok {
			same(t, "ModInverse", got, want)
		}
	})
}

func TestRemoveFives(t *testing.T) {
	testkit.Cases(t, 10, func(t *rapid.T, r testkit.Rand) {
		want, count := r.Integer(4), r.Int64N(300)>>r.IntN(8)
		want.Add(want.Mul(want, big.NewInt(5)), big.NewInt(1+r.Int64N(4)))
		rest, got := FromBig(want).Mul(New(5).Pow(uint64(count))).RemoveFives()
		same(t, "rest", rest, want)
		if got != count {
			t.Fatalf("%v·5^%d has %d fives", want, count, got)
		}
	})
}
