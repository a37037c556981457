package modular_test

import (
	"encoding/json"
	"fmt"
	"math/big"
	"strings"
	"sync"
	"testing"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/limbs/modular"
)

type vector = *modular.Vector

var one = big.NewInt(1)

func prepare(m *big.Int) *modular.Modulus {
	mod, err := modular.New(m)
	if err != nil {
		panic(err)
	}
	return mod
}

func draw(n int, f func() *big.Int) []*big.Int {
	xs := make([]*big.Int, n)
	for i := range xs {
		xs[i] = f()
	}
	return xs
}

// drawModulus returns one that is odd, even, a power of two, or the largest or least of some count of digits.
func drawModulus(r testkit.Rand, words int) *big.Int {
	m := testkit.Big(r.Trimmed(words))
	switch r.IntN(8) {
	case 0:
		return m.Lsh(m, r.UintN(200))
	case 1:
		return m.Lsh(one, uint(m.BitLen()-r.IntN(2)))
	case 2:
		return m.Add(m.Lsh(one, uint(52*words-2)), big.NewInt(2*r.Int64N(2)-1))
	}
	return m.SetBit(m, 0, 1)
}

// A trial compares results modulo one number with math/big's.
type trial struct {
	*testing.T
	m *big.Int
}

func (t trial) same(op string, got, want *big.Int) {
	if t.Helper(); (got == nil) != (want == nil) || got != nil && got.Cmp(new(big.Int).Mod(want, t.m)) != 0 {
		t.Fatalf("%s modulo %#x gave %#x, want %#x", op, t.m, got, want)
	}
}

func (t trial) power(x, e *big.Int) *big.Int {
	if t.m.Cmp(one) == 0 {
		return new(big.Int)
	}
	return new(big.Int).Exp(new(big.Int).Mod(x, t.m), e, t.m)
}

func (t trial) element(r testkit.Rand) *big.Int {
	words := (t.m.BitLen() + 63) / 64
	switch r.IntN(4) {
	case 0:
		return r.Integer(2*words + 2)
	case 1:
		return new(big.Int).Sub(t.m, big.NewInt(r.Int64N(3)))
	}
	return testkit.Big(r.Words(words))
}

func TestModulus(t *testing.T) {
	testkit.EachSetting(t, func(t *testing.T, r testkit.Rand) {
		for range testkit.Scale(100, 10) {
			c := trial{t, drawModulus(r, 1+r.IntN(14>>r.IntN(3)))}
			mod, x, y := prepare(c.m), c.element(r), c.element(r)
			z := new(big.Int).Set(x)
			c.same("Mod", mod.Mod(z, z), x)
			c.same("Mul", mod.Mul(z, z.Set(x), y), new(big.Int).Mul(x, y))
			c.same("Mul", mod.Mul(z, z.Set(y), z), new(big.Int).Mul(y, y))
			if e := r.Integer(3); r.IntN(4) == 0 {
				c.same("Exp", mod.Exp(z, z.Set(x), e), c.power(x, e))
			}
		}
	})
}

func TestMultiExp(t *testing.T) {
	testkit.EachSetting(t, func(t *testing.T, r testkit.Rand) {
		for i := range testkit.Scale(12, 2) {
			c, n, bits := trial{t, drawModulus(r, 1+r.IntN(10))}, r.IntN(20), 1+r.IntN(100)
			if i == 5 { // enough for buckets
				c.m, n, bits = drawModulus(r, 2), 900, 12
			}
			xs := draw(n, func() *big.Int { return c.element(r) })
			es := draw(n, func() *big.Int { return new(big.Int).Rsh(testkit.Big(r.Words(2)), uint(128-bits)) })
			if n > 0 && i%3 == 0 {
				es[0].Neg(es[0])
			}
			want, z := big.NewInt(1), big.NewInt(7)
			for i := 0; i < n && want != nil; i++ {
				if p := c.power(xs[i], es[i]); p != nil {
					want.Mod(want.Mul(want, p), c.m)
				} else {
					want = nil
				}
			}
			if c.same("MultiExp", prepare(c.m).MultiExp(z, xs, es), want); want == nil && z.Int64() != 7 {
				t.Fatal("a failed MultiExp changed z")
			}
		}
	})
}

// Each step works on what the last left, so that values reach the ends of their lazy ranges.
func TestVectorSteps(t *testing.T) {
	testkit.EachSetting(t, func(t *testing.T, r testkit.Rand) {
		z := new(modular.Vector) // passes from one modulus to the next
		for range testkit.Scale(10, 2) {
			c, n := trial{t, drawModulus(r, 1+r.IntN(20>>r.IntN(4)))}, r.IntN(35>>r.IntN(3))
			element := func() *big.Int { return c.element(r) }
			xs, ys := draw(n, element), draw(n, element)
			x, y := prepare(c.m).NewVector(xs), prepare(c.m).NewVector(ys)
			step := func(op string, do func(z vector), want func(i int) *big.Int) {
				if r.IntN(2) == 0 {
					do(x)
				} else {
					do(z)
					x, z = z, x
				}
				for i := range max(n, x.Len()) {
					xs[i] = new(big.Int).Mod(want(i), c.m)
					c.same(op, x.Get(new(big.Int), i), xs[i])
				}
			}
			for range 8 {
				k, es := element(), draw(n+1, func() *big.Int { return testkit.Big(r.Words(r.IntN(2))) })
				switch r.IntN(7) {
				case 0:
					step("Add", func(z vector) { z.Add(x, y) }, func(i int) *big.Int { return k.Add(xs[i], ys[i]) })
				case 1:
					step("Sub", func(z vector) { z.Sub(y, x) }, func(i int) *big.Int { return k.Sub(ys[i], xs[i]) })
				case 2:
					step("Mul", func(z vector) { z.Mul(y, x) }, func(i int) *big.Int { return k.Mul(xs[i], ys[i]) })
				case 3:
					step("Scale", func(z vector) { z.Scale(x, k) }, func(i int) *big.Int { return new(big.Int).Mul(xs[i], k) })
				case 4:
					step("Exp", func(z vector) { z.Exp(x, es[n]) }, func(i int) *big.Int { return c.power(xs[i], es[n]) })
				case 5:
					step("ExpEach", func(z vector) { z.ExpEach(x, es[:n]) }, func(i int) *big.Int { return c.power(xs[i], es[i]) })
				case 6:
					for i := r.IntN(n + 1); i < n; i += 3 {
						x.Set(i, k)
						xs[i] = k
					}
				}
			}
			sum, dot := new(big.Int), new(big.Int)
			for i := range xs {
				sum.Add(sum, xs[i])
				dot.Add(dot, new(big.Int).Mul(xs[i], ys[i]))
			}
			c.same("Sum", x.Sum(new(big.Int)), sum)
			c.same("Dot", x.Dot(new(big.Int), y), dot)
		}
	})
}

func TestInverse(t *testing.T) {
	testkit.EachSetting(t, func(t *testing.T, r testkit.Rand) {
		for range testkit.Scale(10, 2) {
			c, n := trial{t, drawModulus(r, 1+r.IntN(6))}, r.IntN(70)
			c.m.Mul(c.m, big.NewInt(3))
			xs := draw(n, func() *big.Int {
				x := c.element(r)
				for new(big.Int).GCD(nil, nil, x, c.m).Cmp(one) != 0 {
					x.Add(x, one)
				}
				return x
			})
			x, z := prepare(c.m).NewVector(xs), new(modular.Vector)
			if r.IntN(2) == 0 {
				z = x
			}
			if err := z.Inverse(x); err != nil || z.Len() != n {
				t.Fatal(err, z.Len(), n)
			}
			if n == 0 {
				continue
			}
			// The two factors spoil different parts of an even modulus.
			x = prepare(c.m).NewVector(xs)
			first, other := r.IntN(n), r.IntN(n)
			x.Set(first, big.NewInt(3))
			if c.m.Bit(0) == 0 {
				x.Set(other, big.NewInt(2))
				first = min(first, other)
			}
			if err := z.Inverse(x); err == nil || !strings.Contains(err.Error(), fmt.Sprintf("index %d ", first)) {
				t.Fatalf("modulo %#x, index %d gave the error %v", c.m, first, err)
			}
			for i := range n {
				c.same("Inverse", z.Get(new(big.Int), i), new(big.Int).ModInverse(xs[i], c.m))
			}
		}
	})
}

// Past the longest lanes, each residue is multiplied and divided on its own.
func TestLongModuli(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		r := testkit.NewRand(1)
		for _, bits := range []int{8318, 8319, 30000}[:testkit.Scale(3, 0)] {
			c := trial{t, testkit.OfBits(r, bits)}
			c.m.SetBit(c.m, 0, 1)
			xs := draw(9, func() *big.Int { return c.element(r) })
			x := prepare(c.m).NewVector(xs)
			x.Sub(new(modular.Vector).Exp(x, big.NewInt(3)), x)
			c.same("x³ - x", x.Get(new(big.Int), 8), new(big.Int).Sub(c.power(xs[8], big.NewInt(3)), xs[8]))
		}
	})
}

func TestSharedBetweenGoroutines(t *testing.T) {
	r := testkit.NewRand(2)
	m := testkit.OfBits(r, 300)
	xs := draw(20, func() *big.Int { return testkit.OfBits(r, 290) })
	mod := prepare(m)
	x, want := mod.NewVector(xs), mod.MultiExp(new(big.Int), xs, xs)
	var all sync.WaitGroup
	for range 3 {
		all.Go(func() {
			powers, got := new(modular.Vector).ExpEach(x, xs), big.NewInt(1)
			for i := range xs {
				mod.Mul(got, got, powers.Get(new(big.Int), i))
			}
			if got.Cmp(want) != 0 {
				t.Errorf("got %v, want %v", got, want)
			}
		})
	}
	all.Wait()
}

func TestSteadyStateAllocatesNothing(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		for _, m := range []*big.Int{big.NewInt(1<<61 - 1), new(big.Int).Lsh(big.NewInt(1<<61-1), 70), new(big.Int).Exp(big.NewInt(5), big.NewInt(300), nil)} {
			mod, xs := prepare(m), draw(11, func() *big.Int { return big.NewInt(-77) })
			es := draw(11, func() *big.Int { return big.NewInt(9) })
			x, v, z := mod.NewVector(xs), new(modular.Vector), new(big.Int)
			testkit.Allocs(t, "every operation", 0, func() {
				mod.Exp(z, mod.Mul(z, mod.Mod(z, xs[0]), z), es[0])
				mod.MultiExp(z, xs, xs)
				v.Set(3, v.ExpEach(v.Exp(v.Scale(v.Mul(v.Sub(v.Add(x, x), x), x), z), es[0]), es).Get(z, 1))
				if v.Dot(v.Sum(z), x); v.Inverse(x) != nil {
					t.Fatal("no inverse")
				}
			})
		}
	})
}

func TestMisuse(t *testing.T) {
	for _, m := range []*big.Int{nil, big.NewInt(0), big.NewInt(-7)} {
		if _, err := modular.New(m); err == nil || !strings.Contains(err.Error(), fmt.Sprintf("is %v, and must be at least 1", m)) {
			t.Errorf("New(%v) gave the error %v", m, err)
		}
	}
	ones, z, minus := []*big.Int{one, one, one}, new(modular.Vector), big.NewInt(-2)
	mod := prepare(big.NewInt(101))
	x, long := mod.NewVector(ones), prepare(new(big.Int).Lsh(big.NewInt(5), 1000)).NewVector(ones)
	alike := new(big.Int).SetBit(new(big.Int).Lsh(big.NewInt(5), 1000), 500, 1) // differs from long's only in the middle
	for want, misuse := range map[string]func(){
		"Add: the moduli differ: 101 and 103":         func() { z.Add(x, prepare(big.NewInt(103)).NewVector(ones)) },
		"101 and 0x5000000000000000…0000000000000000": func() { x.Dot(new(big.Int), long) },
		"Mul: the lengths differ: 3 and 2":            func() { z.Mul(x, mod.NewVector(ones[:2])) },
		"3 residues and 1 exponents":                  func() { z.ExpEach(x, ones[:1]) },
		"3 bases and 1 exponents":                     func() { mod.MultiExp(new(big.Int), ones, ones[:1]) },
		"the exponent -2 is negative":                 func() { z.Exp(x, minus) },
		"-2 at index 1 is negative":                   func() { z.ExpEach(x, []*big.Int{one, minus, one}) },
		"Get: index 3 is out of range for length 3":   func() { x.Get(new(big.Int), 3) },
		"Set: index -1 is out of range":               func() { x.Set(-1, one) },
		"Scale: an operand is the zero Vector":        func() { x.Scale(z, one) },
		fmt.Sprintf("0 and %#x", alike):               func() { z.Sub(long, prepare(alike).NewVector(ones)) },
		"did not come from New":                       func() { new(modular.Modulus).Mul(new(big.Int), one, one) },
	} {
		func() {
			defer func() {
				if got := fmt.Sprint(recover()); !strings.Contains(got, want) {
					t.Errorf("got the panic %q, want %q", got, want)
				}
			}()
			misuse()
		}()
	}
	for _, value := range []any{mod, x, *x} {
		if text, err := json.Marshal(value); err == nil {
			t.Errorf("%T was marshalled as %s", value, text)
		}
	}
}
