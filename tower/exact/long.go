package exact

import (
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
	"github.com/numtower/numtower/tower/internal/integer"
)

// boxedWords is the longest magnitude that shares one allocation with its slice header. Past it, the arithmetic outweighs
// a second allocation.
const boxedWords = 9

// newLong returns n ≤ boxedWords words. The two sizes fill the allocator's classes of 64 and 96 bytes.
func newLong(n int) *[]word.Word {
	if n <= 5 {
		box := new(struct {
			words []word.Word
			array [5]word.Word
		})
		box.words = box.array[:n]
		return &box.words
	}
	box := new(struct {
		words []word.Word
		array [boxedWords]word.Word
	})
	box.words = box.array[:n]
	return &box.words
}

// fromLong returns the words, negated if the mask is all ones. It trims them, and may keep them.
func fromLong(sign uint64, long *[]word.Word) coefficient {
	if *long = word.Trim(*long); len(*long) <= 2 {
		if lo, _ := halves(*long); fitsInline(sign, lo) {
			return signed(sign, lo)
		}
	}
	return coefficient{hi: int64(sign | 1), long: long}
}

// halves returns a magnitude of up to four words as lo + hi·2^128.
func halves(words []word.Word) (lo, hi uint128) {
	var w [4]uint64
	for i, v := range words {
		w[i] = uint64(v)
	}
	return uint128{w[0], w[1]}, uint128{w[2], w[3]}
}

// words returns |c|, trimmed, to be read only. An inline value is written to buf.
func (c coefficient) words(buf *[2]word.Word) []word.Word {
	if c.long != nil {
		return *c.long
	}
	u := c.magnitude()
	*buf = [2]word.Word{word.Word(u.lo), word.Word(u.hi)}
	return word.Trim(buf[:])
}

// integer returns c for the general arithmetic. It allocates if c is inline and no int64.
func (c coefficient) integer() integer.Int {
	if c.isInt64() {
		return integer.New(int64(c.lo))
	}
	return c.wideInteger()
}

func (c coefficient) wideInteger() integer.Int {
	if c.long != nil {
		return integer.View(c.hi < 0, *c.long)
	}
	return c.integerIn(new([2]word.Word))
}

// integerIn is integer with the caller's memory, which the result may point to.
func (c coefficient) integerIn(buf *[2]word.Word) integer.Int {
	return integer.View(c.hi < 0, c.words(buf))
}

// fromInteger returns v, and may share its memory.
func fromInteger(v integer.Int) coefficient {
	if small, ok := v.Int64(); ok {
		return fromInt64(small)
	}
	sign, words := uint64(v.Sign()>>1), v.Words(nil) // only an int64 needs the buffer
	if len(words) <= 2 {
		lo, _ := halves(words)
		return fromMagnitude(sign, lo)
	}
	return coefficient{hi: int64(sign | 1), long: new(words)}
}

// addLong returns c + d, or c - d if the mask is all ones.
func addLong(c, d coefficient, subtract uint64) coefficient {
	var cBuf, dBuf [2]word.Word
	x, y, xSign, ySign := c.words(&cBuf), d.words(&dBuf), c.signMask(), d.signMask()^subtract
	if len(x) < len(y) {
		x, y, xSign, ySign = y, x, ySign, xSign
	}
	if len(x) >= boxedWords {
		return fromInteger(integer.View(xSign != 0, x).Add(integer.View(ySign != 0, y)))
	}
	long := newLong(len(x) + 1)
	if z := *long; xSign == ySign {
		z[len(x)] = nat.Add(z[:len(x)], x, y)
	} else if nat.AbsDiff(z[:len(x)], x, y) {
		xSign = ySign
	}
	return fromLong(xSign, long)
}

// mulLong returns c·d.
func mulLong(c, d coefficient) coefficient {
	var cBuf, dBuf [2]word.Word
	x, y := c.words(&cBuf), d.words(&dBuf)
	if len(x)+len(y) > boxedWords || len(x) == 0 || len(y) == 0 {
		return fromInteger(c.integerIn(&cBuf).Mul(d.integerIn(&dBuf)))
	}
	var s word.Scratch
	long := newLong(len(x) + len(y))
	nat.Mul(&s, *long, x, y)
	s.Free()
	return fromLong(c.signMask()^d.signMask(), long)
}
