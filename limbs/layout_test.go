package limbs_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/limbs"
)

const fenceLimb = 0xDEADBEEF

// anyMagnitude draws a value of up to n limbs, of an awkward shape.
func anyMagnitude(r testkit.Rand, n int) *big.Int {
	n = r.IntN(n + 1)
	x := testkit.Big(r.Words((n + 1) / 2))
	return x.Rsh(x, uint(n%2*32))
}

// A fenced is a slice with known limbs on both sides of its capacity.
type fenced struct {
	limbs, memory []uint32
	start         int
}

func newFenced(r testkit.Rand, content []uint32, capacity int) fenced {
	memory, start := slices.Repeat([]uint32{fenceLimb}, capacity+5), 2+r.IntN(2)
	copy(memory[start:], content)
	return fenced{memory[start : start+len(content) : start+capacity], memory, start}
}

func (f fenced) intact() bool {
	outside := slices.Concat(f.memory[:f.start], f.memory[f.start+cap(f.limbs):])
	return !slices.ContainsFunc(outside, func(limb uint32) bool { return limb != fenceLimb })
}

// checkLayouts checks that op gives want with every kind of destination, each input among them, on operands that are
// aligned or not and have leading zeros or not.
func checkLayouts(t *testing.T, r testkit.Rand, want *big.Int, op func(z []uint32, in [][]uint32) []uint32, operands ...*big.Int) {
	t.Helper()
	wantLimbs := testkit.Limbs(want)
	for kind := -4; kind < 2*len(operands); kind++ {
		var buffers []fenced
		var in [][]uint32
		for _, x := range operands {
			content := testkit.Limbs(x)[:(x.BitLen()+31)/32]
			content = append(content, make([]uint32, r.IntN(2)*r.IntN(4))...)
			buffers = append(buffers, newFenced(r, content, len(content)+r.IntN(2)*(len(wantLimbs)+8)))
			in = append(in, buffers[len(in)].limbs)
		}
		var z []uint32
		switch {
		case kind >= len(in): // part of the way into an input
			x := in[kind-len(in)]
			z = x[min(len(x), 1+r.IntN(3)):]
		case kind >= 0:
			z = in[kind]
		case kind < -1: // too small, exact or roomy
			buffers = append(buffers, newFenced(r, nil, len(wantLimbs)+[]int{-1, 0, 300}[kind+4]))
			z = buffers[len(in)].limbs
		}

		got := op(z, in)
		if !slices.Equal(got, wantLimbs) {
			t.Fatalf("destination %d, operands %#x: got %#x, want %#x", kind, operands, testkit.BigOfLimbs(got), want)
		}
		if cap(z) >= len(got) && &got[0] != &z[:1][0] {
			t.Fatalf("destination %d, operands %#x: a result of %d limbs left a capacity of %d", kind, operands, len(got), cap(z))
		}
		for i, b := range buffers {
			if !b.intact() || i < len(in) && (kind < 0 || kind%len(in) != i) && testkit.BigOfLimbs(in[i]).Cmp(operands[i]) != 0 {
				t.Fatalf("destination %d, operands %#x: wrote to or around slice %d", kind, operands, i)
			}
		}
	}
}

// A destination may lie anywhere in the memory of an operand, or run into it from below.
func TestDestinationsSlidingOverAnOperand(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		r := testkit.NewRand(1)
		for _, n := range []int{3, 8, 13, 32, 40} {
			x, y := uniformLimbs(r, 2*n), uniformLimbs(r, n)
			d, roomy := mustDivisor(t, y), func() []uint32 { return make([]uint32, 2*n) }
			for name, op := range map[string]func(z, x []uint32) []uint32{
				"Add":       func(z, x []uint32) []uint32 { return limbs.Add(z, x, y) },
				"Sub":       func(z, x []uint32) []uint32 { z, _ = limbs.Sub(z, x, y); return z },
				"Mul":       func(z, x []uint32) []uint32 { return limbs.Mul(z, x, y) },
				"Mul by 7":  func(z, x []uint32) []uint32 { return limbs.Mul(z, x, []uint32{7}) },
				"Lsh":       func(z, x []uint32) []uint32 { z, _ = limbs.Lsh(z, x, 37); return z },
				"Rsh":       func(z, x []uint32) []uint32 { return limbs.Rsh(z, x, 37) },
				"quotient":  func(z, x []uint32) []uint32 { z, _ = d.DivMod(z, roomy(), x); return z },
				"remainder": func(z, x []uint32) []uint32 { _, z = d.DivMod(roomy(), z, x); return z },
			} {
				want := op(nil, x)
				for start := 0; start < 4*n; start += testkit.Scale(1, 7) {
					memory := slices.Concat(roomy(), x, roomy(), roomy())
					if got := op(memory[start:], memory[2*n:4*n]); !slices.Equal(got, want) {
						t.Fatalf("%s of %d limbs into a destination %d limbs on: got %x, want %x", name, 2*n, start-2*n, got, want)
					}
				}
			}
		}
	})
}
