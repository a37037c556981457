package lanes

import (
	"math/big"
	"slices"
	"testing"
	"testing/synctest"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/ntt"
	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/word"
)

// Package modular compares every operation with math/big. These tests see what it can't.

// inSmallParts shares even the shortest work between goroutines, until the test ends.
func inSmallParts(t *testing.T) {
	threads, cycles := ntt.SetThreads(3), cyclesPerPart
	t.Cleanup(func() { ntt.SetThreads(threads); cyclesPerPart = cycles })
	cyclesPerPart = 1
}

// chain runs every shared operation, each on the result of the last. The powers of 7 have inverses.
func chain(s *word.Scratch, x, z *Vector, totals []Word) (singular int) {
	defer s.Release(s.Mark())
	es, n := NewList(s, x.Len(), x.Len()), len(totals)/3
	for i := range Word(x.Len()) {
		x.Set(s, int(i), []Word{7 * (1 + 6*(i%2))})
		es.Append([]Word{i * i})
	}
	z.Exp(s, x, es)
	z.Exp(s, z, Shared(s, []Word{5}))
	singular = z.Inverse(s, z)
	z.Scale(s, z, []Word{11})
	z.Add(s, z, x)
	z.Mul(s, z, z)
	z.Sum(s, totals[:n])
	z.Dot(s, totals[n:2*n], x)
	z.MultiExp(s, totals[2*n:], es)
	return singular
}

func TestThreadsChangeNothing(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		var s word.Scratch
		m := NewModulus(&s, []Word{0, 0x30, 0, 0x3000})
		var x, z Vector
		x.Resize(m, testkit.Scale(203, 43))
		alone, shared := make([]Word, 3*m.words), make([]Word, 3*m.words)
		chain(&s, &x, &z, alone)
		inSmallParts(t)
		if singular := chain(&s, &x, &z, shared); singular >= 0 || !slices.Equal(alone, shared) {
			t.Fatalf("got %x and the index %d, want %x", shared, singular, alone)
		}
		testkit.Allocs(t, "shared work", 0, func() { z.Mul(&s, &z, &x) })
	})
}

// The runtime ends the program if a goroutine of one synctest bubble serves a WaitGroup of another.
func TestGoroutinesServeTheirOwnCaller(t *testing.T) {
	inSmallParts(t)
	const count, m = 3 * Width, 1<<61 - 1
	for caller := range Word(4) {
		t.Run("", func(t *testing.T) {
			t.Parallel()
			synctest.Test(t, func(t *testing.T) {
				var s word.Scratch
				var x Vector
				x.Resize(NewModulus(&s, []Word{m}), count)
				x.Set(&s, count-1, []Word{caller})
				for range 61 * testkit.Scale(20, 2) { // 2^61 is 1
					x.Add(&s, &x, &x)
				}
				got := make([]Word, 1)
				if x.Sum(&s, got); got[0] != caller {
					t.Errorf("got %d, want %d", got[0], caller)
				}
			})
		})
	}
}

func TestVectorsAreCompact(t *testing.T) {
	testkit.EachTier(t, func(t *testing.T) {
		var s word.Scratch
		for bits := 256; bits < testkit.Scale(420, 270); bits++ {
			for _, twos := range []int{0, 1, 65, 129, bits - 2} {
				m := new(big.Int).SetBit(new(big.Int), bits-1, 1)
				var x Vector
				x.Resize(NewModulus(&s, testkit.FromBig(m.SetBit(m, twos, 1))), Width)
				if words := (cap(x.blocks[0]) + cap(x.blocks[1])) / Width; 2*words > 3*nat.WordsFor(uint64(bits)) {
					t.Fatalf("a residue of %d bits with %d twos takes %d words", bits, twos, words)
				}
			}
		}
	})
}
