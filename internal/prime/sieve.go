package prime

import (
	"math/bits"
	"sync"

	"github.com/numtower/numtower/internal/lanes"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/power"
	"github.com/numtower/numtower/internal/word"
)

// The odd primes below two bounds are kept for good: 4 kB, and 330 kB once a long number needs them.
const (
	shortBound = 1 << 13
	longBound  = 1 << 20
)

var (
	shortTable = sync.OnceValue(func() []uint32 { return power.OddPrimes(shortBound) })
	longTable  = sync.OnceValue(func() []uint32 { return power.OddPrimes(longBound) })
)

// eachRemainder calls yield with x mod p for the odd primes p below the bound, or below longBound, until it returns false.
// One pass over x serves as many primes as have a product that fits a word.
func eachRemainder(x []Word, bound uint64, yield func(p, remainder Word) bool) {
	primes := shortTable()
	if bound > shortBound {
		primes = longTable()
	}
	for len(primes) > 0 && uint64(primes[0]) < bound {
		product, count := Word(1), 0
		for ; count < len(primes); count++ {
			overflow, next := word.Mul(product, Word(primes[count]))
			if overflow != 0 {
				break
			}
			product = next
		}
		remainder := nat.ModWord(x, product)
		for _, p := range primes[:count] {
			if !yield(Word(p), remainder%Word(p)) {
				return
			}
		}
		primes = primes[count:]
	}
}

// The bounds below are about where one more prime costs what it saves in strong tests.

// hasSmallFactor reports whether trial division finds an odd factor of m ≥ B.
func hasSmallFactor(m []Word) (found bool) {
	n := uint64(len(m))
	eachRemainder(m, 8*n*n+50, func(_, remainder Word) bool {
		found = remainder == 0
		return !found
	})
	return found
}

// sieve sets bit i of z, unless start + 2i has a small factor. start is odd, and above B.
func sieve(z, start []Word) {
	for i := range z {
		z[i] = word.Max
	}
	n, length := uint64(min(len(start), 1<<10)), Word(len(z))*word.Bits
	eachRemainder(start, 64*n*n*n, func(p, remainder Word) bool {
		// 2i ≡ -start mod p
		i := p - remainder
		if i = (i + p&-(i&1)) / 2; i == p {
			i = 0
		}
		for ; i < length; i += p {
			z[i/word.Bits] &^= 1 << (i % word.Bits)
		}
		return true
	})
}

// Next sets z to the least number above a trimmed x that passes the test. It needs len(z) == len(x) + 1.
func Next(s *word.Scratch, z, x []Word) {
	nat.Set(z, x)
	if nat.BitLen(x) <= 1 {
		z[0] = 2
		return
	}
	nat.AddWord(z, z, 1+z[0]&1)
	for ; len(word.Trim(z)) == 1; nat.AddWord(z, z, 2) {
		if IsWord(z[0]) {
			return
		}
	}
	mark := s.Mark()
	survivors := s.Take(2 * len(x)) // nearly six times the average gap
	for {
		start := word.Trim(z)
		sieve(survivors, start)
		offset, found := firstPrime(s, start, survivors)
		if nat.AddWord(z, z, offset); found {
			break
		}
	}
	s.Release(mark)
}

// firstPrime returns how far above start the first survivor lies that passes the test, or else how far it has searched.
func firstPrime(s *word.Scratch, start, survivors []Word) (offset Word, found bool) {
	defer s.Release(s.Mark())
	n, end := len(start), 2*word.Bits*Word(len(survivors))
	candidates, twos := s.Take(lanes.Width*n), s.TakeZeros(lanes.Width*n)
	if nat.AddWord(candidates[:n], start, end) != 0 {
		end = -start[0] // stop where the length changes
	}
	var batch [lanes.Width]Word
	offsets := batch[:0]
	for i, w := range survivors {
		for ; w != 0; w &= w - 1 {
			next := 2 * (Word(i)*word.Bits + Word(bits.TrailingZeros64(uint64(w))))
			if next >= end {
				break
			}
			nat.AddWord(candidates[len(offsets)*n:][:n], start, next)
			twos[len(offsets)*n] = 2
			if offsets = append(offsets, next); len(offsets) == lanes.Width {
				if k := firstOfBatch(s, candidates, twos, n); k >= 0 {
					return offsets[k], true
				}
				offsets = offsets[:0]
			}
		}
	}
	if k := firstOfBatch(s, candidates[:len(offsets)*n], twos, n); k >= 0 {
		return offsets[k], true
	}
	return end + end&1, false
}

// firstOfBatch returns the index of the first candidate of n words that passes the test, or -1.
func firstOfBatch(s *word.Scratch, candidates, twos []Word, n int) int {
	inLanes, passes := len(candidates) == len(twos) && lanes.Suits(candidates[len(candidates)-n:]), ^uint(0)
	if inLanes {
		passes = strongLanes(s, candidates, twos, n)
	}
	passesTest := func(m []Word) bool {
		defer s.Release(s.Mark())
		var r power.Ring
		r.Init(s, s, m)
		return (inLanes || isStrong(s, &r, m, twos[:1])) && isLucas(s, &r, m)
	}
	for k := range len(candidates) / n {
		if passes>>k&1 == 1 && passesTest(candidates[k*n:][:n]) {
			return k
		}
	}
	return -1
}
