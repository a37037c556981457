package series

import (
	"sync/atomic"

	"github.com/numtower/numtower/internal/word"
)

// A constant keeps the leading words of a number in (0, 1), as many as have been asked for. They are within
// constantUnits of it, and so are any fewer of them. Goroutines that race to extend it each compute their own.
type constant struct{ words atomic.Pointer[[]Word] }

const (
	constantUnits = 2

	// keptWords is the most that a constant keeps: 4 million bits and some guard words.
	keptWords = 1<<16 + 64
)

var quarterPi, logTwo, quarterLogTen constant

// cached returns the first n words, or nil if there are fewer.
func (k *constant) cached(n int) []Word {
	if kept := k.words.Load(); kept != nil && len(*kept) >= n {
		return (*kept)[len(*kept)-n:]
	}
	return nil
}

// extend computes n words or a few more, so that a slowly rising precision seldom starts afresh. The ball's radius and
// the floor cost a unit each.
func (k *constant) extend(n int, compute func(work) ball) []Word {
	words := make([]Word, max(n, min(n+n/8+1, keptWords)))
	point := int64(len(words)) * word.Bits
	var s word.Scratch
	for c := (work{&s, point + 2*guardBits}); ; c = c.more(word.Bits) {
		if z := compute(c); z.rad*pow2(z.exp+point) < 1 {
			place(words, z.mid(), z.exp+point)
			break
		}
	}
	s.Free()
	if len(words) <= keptWords && k.cached(len(words)) == nil {
		k.words.Store(&words)
	}
	return words[len(words)-n:]
}

func (c work) constant(k *constant, compute func(work) ball) ball {
	n := wordsFor(c.bits + 2)
	words := k.cached(n)
	if words == nil {
		words = k.extend(n, compute)
	}
	return newBall(words, -int64(n)*word.Bits, constantUnits)
}

func (c work) quarterPi() ball {
	return c.constant(&quarterPi, func(c work) ball { return c.chudnovsky().scaled(-2) })
}

// logTwo is 18·atanh(1/26) - 2·atanh(1/4801) + 8·atanh(1/8749).
func (c work) logTwo() ball {
	return c.constant(&logTwo, func(c work) ball {
		z := c.sub(c.mul(c.arctangent(1, 26, true), c.integer(18)), c.arctangent(1, 4801, true).scaled(1))
		return c.add(z, c.arctangent(1, 8749, true).scaled(3))
	})
}

// logTen is (10·log 2 - log(1024/1000))/3, and that logarithm is 2·atanh(3/253).
func (c work) logTen() ball {
	return c.constant(&quarterLogTen, func(c work) ball {
		return c.div(c.sub(c.mul(c.logTwo(), c.integer(10)), c.arctangent(3, 253, true).scaled(1)), c.integer(12))
	}).scaled(2)
}
