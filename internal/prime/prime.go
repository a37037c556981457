// Package prime tests and finds primes, and takes square roots modulo them, under the conventions of package nat.
// No slice that it is given escapes.
//
// The test is Baillie, Pomerance, Selfridge and Wagstaff's: a strong test to base 2, and the extra strong Lucas test. No
// composite is known to pass both, and none below 2^64 does.
package prime

import (
	"slices"

	"github.com/numtower/numtower/internal/lanes"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/power"
	"github.com/numtower/numtower/internal/word"
)

// A Word is one digit in base B = 2^64.
type Word = word.Word

const (
	// leastInLanes is the fewest strong tests that cost less in a block than one by one.
	leastInLanes = 4
	// mostInLanes is enough at a time to keep the multipliers busy.
	mostInLanes = 3 * lanes.Width
)

// Probably reports whether a trimmed m passes the test, and strong tests to so many more pseudorandom bases.
func Probably(s *word.Scratch, m []Word, rounds int) bool {
	switch {
	case len(m) <= 1:
		return len(m) == 1 && IsWord(m[0])
	case m[0]&1 == 0 || hasSmallFactor(m):
		return false
	}
	defer s.Release(s.Mark())
	var r power.Ring
	r.Init(s, s, m)
	if !isStrong(s, &r, m, []Word{2}) || !isLucas(s, &r, m) {
		return false
	}
	n, source := len(m), seed(m)
	if rounds >= leastInLanes && lanes.Suits(m) {
		modulus, room := s.Clone(m), s.Take(mostInLanes*n)
		for rounds >= leastInLanes {
			count := (min(rounds, mostInLanes) + lanes.Width - leastInLanes) &^ (lanes.Width - 1)
			for at := 0; at < count*n; at += n {
				source.drawBase(room[at:at+n], m)
			}
			if strongLanes(s, modulus, room[:count*n], n) != 1<<count-1 {
				return false
			}
			rounds -= count
		}
	}
	for base := s.Take(n); rounds > 0; rounds-- {
		if source.drawBase(base, m); !isStrong(s, &r, m, base) {
			return false
		}
	}
	return true
}

// A source draws words by SplitMix64.
type source Word

// seed returns a source that depends on all of m.
func seed(m []Word) (r source) {
	for _, w := range m {
		r = source(r.next() ^ w)
	}
	return r
}

func (r *source) next() Word {
	*r += 0x9e3779b97f4a7c15
	z := Word(*r)
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// drawBase sets z, as long as m, to a number from 2 to m - 1.
func (r *source) drawBase(z, m []Word) {
	for {
		for i := range z {
			z[i] = r.next()
		}
		if z[len(z)-1] >>= word.LeadingZeros(m[len(m)-1]); nat.Cmp(z, m) < 0 && nat.BitLen(z) > 1 {
			return
		}
	}
}

// With m - 1 = d·2^twos, m passes a strong test if base^d is 1, or it or one of its next twos - 1 squares is -1.

// oddPartBelow returns d, taken from s, and twos.
func oddPartBelow(s *word.Scratch, m []Word) (d []Word, twos uint) {
	even := s.Clone(m)
	even[0]--
	return nat.OddPart(s, even)
}

// judge looks at x, the power after so many squares, and reports whether that ends the test, and how.
func judge(x, m []Word, squares, twos uint) (ended, passed bool) {
	switch {
	case x[0] == m[0]-1 && slices.Equal(x[1:], m[1:]):
		return true, true
	case nat.BitLen(x) == 1:
		return true, squares == 0
	}
	return squares == twos-1, false
}

// isStrong runs a strong test in the ring of m.
func isStrong(s *word.Scratch, r *power.Ring, m, base []Word) bool {
	defer s.Release(s.Mark())
	d, twos := oddPartBelow(s, m)
	x, plain := r.Pow(s, r.Residue(s, base), d), s.Take(len(m))
	for squares := uint(0); ; squares++ {
		r.Leave(s, plain, x)
		if ended, passed := judge(plain, m, squares, twos); ended {
			return passed
		}
		r.Square(s, x, 1)
	}
}

// strongLanes runs a strong test to each base of n words, and returns a bit for each that passes. The bases fill whole
// blocks of one modulus, or one block with a modulus each, as [lanes.Ring.InitEach] takes them.
func strongLanes(s *word.Scratch, moduli, bases []Word, n int) (passes uint) {
	defer s.Release(s.Mark())
	var r lanes.Ring
	r.InitEach(s, moduli, n)
	count, distinct := len(bases)/n, len(moduli)/n
	var twos [lanes.Width]uint
	ds := lanes.NewList(s, distinct, len(moduli))
	for i := range distinct {
		var d []Word
		if d, twos[i] = oddPartBelow(s, moduli[i*n:][:n]); distinct == 1 {
			ds = lanes.Shared(s, d)
		} else {
			ds.Append(d)
		}
	}
	x, plain := s.Take(count/lanes.Width*r.Block()), s.Take(n)
	for i := range count {
		r.Set(s, x, i, word.Trim(bases[i*n:][:n]))
	}
	r.Raise(s, x, x, ds)
	for squares, open := uint(0), 1<<count-1; ; squares++ {
		for i := range count {
			if open>>i&1 == 0 {
				continue
			}
			r.Get(s, plain, x, i)
			own := i & (distinct - 1)
			ended, passed := judge(plain, moduli[own*n:][:n], squares, twos[own])
			if ended {
				open &^= 1 << i
			}
			if passed {
				passes |= 1 << i
			}
		}
		if open == 0 {
			return passes
		}
		r.Square(s, x, 1)
	}
}
