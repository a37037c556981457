package limbs

import (
	"fmt"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// DivMod returns ⌊x/y⌋ and x mod y, with q and r as their destinations. If those two share memory, the remainder is
// newly allocated. For a zero y it returns q and r unchanged, and [ErrDivisionByZero].
func DivMod(q, r, x, y []uint32) (quo, rem []uint32, err error) {
	y = word.Trim(y)
	if len(y) == 0 {
		return q, r, fmt.Errorf("limbs.DivMod: %w", ErrDivisionByZero)
	}
	x = word.Trim(x)
	if word.Overlap(q[:cap(q)], r[:cap(r)]) {
		r = nil
	}
	if len(x)%2 == 0 && len(y)%2 == 0 && nat.IsShortDivision(len(x)/2, len(y)/2) && dividesInPlace(q, r, x, len(y)/2) {
		b := word.View(y)
		v1, v0 := word.Reciprocal2(b)
		quo, rem = divideInPlace(q, r, word.View(x), b, v1, v0)
		return quo, rem, nil
	}
	quo, rem = divideCopies(q, r, x, y, nil)
	return quo, rem, nil
}

// A Divisor is a divisor that keeps its inverse, which makes repeated division by it faster than [DivMod].
// It is immutable, and safe to share between goroutines. Make one with [NewDivisor].
type Divisor struct {
	y        []uint32
	prepared *nat.Divisor
	v1, v0   word.Word
}

// NewDivisor prepares a copy of y, or returns [ErrDivisionByZero]. That costs about as much as one division, and a long
// divisor keeps several times its own size in memory.
func NewDivisor(y []uint32) (*Divisor, error) {
	y = word.Trim(y)
	if len(y) == 0 {
		return nil, fmt.Errorf("limbs.NewDivisor: %w", ErrDivisionByZero)
	}
	var s word.Scratch
	b := word.FromLimbs(&s, y)
	d := &Divisor{y: word.ToLimbs(nil, b), prepared: nat.NewDivisor(b)}
	if len(b) > 1 {
		d.v1, d.v0 = word.Reciprocal2(b)
	}
	s.Free()
	return d, nil
}

// DivMod returns the quotient and remainder of x by the divisor. The destinations are as for the function [DivMod].
func (d *Divisor) DivMod(q, r, x []uint32) (quo, rem []uint32) {
	x = word.Trim(x)
	if word.Overlap(q[:cap(q)], r[:cap(r)]) {
		r = nil
	}
	if b := d.prepared.Words(); len(x)%2 == 0 && d.prepared.IsShort(len(x)/2) && dividesInPlace(q, r, x, len(b)) {
		return divideInPlace(q, r, word.View(x), b, d.v1, d.v0)
	}
	return divideCopies(q, r, x, d.y, d.prepared)
}

// dividesInPlace reports whether the schoolbook kernel can divide x by n words straight into the destinations.
func dividesInPlace(q, r, x []uint32, n int) bool {
	return word.Viewable && n > 1 && len(x) >= 2*n && cap(r) >= 2*n && cap(q) >= len(x)-2*n+2 &&
		(!word.Overlap(q[:cap(q)], x) || &q[:1][0] == &x[0])
}

func divideInPlace(q, r []uint32, x, y []word.Word, v1, v0 word.Word) (quo, rem []uint32) {
	below := 2 * (len(x) - len(y))
	q, r = q[:below+2], r[:2*len(y)]
	top := asm.DivBasecase(word.View(q[:below]), word.View(r), x, y, v1, v0)
	q[below], q[below+1] = uint32(top), uint32(top>>32)
	// Whether the top word is zero is a coin toss, so this avoids a branch on it.
	topLimbs := int(word.Bits+limbBits-1-word.LeadingZeros(top)) / limbBits
	return trimmed(q[:max(1, below+topLimbs)]), trimmed(r)
}

// divideCopies divides trimmed operands of any shape and aliasing. prepared is y, or nil.
func divideCopies(q, r, x, y []uint32, prepared *nat.Divisor) (quo, rem []uint32) {
	const shortWords = 12
	xWords, yWords := (len(x)+1)/2, (len(y)+1)/2
	switch {
	case len(x) < len(y):
		rem = append(r[:0], x...)
		if len(x) == 0 {
			rem = append(rem, 0)
		}
		return append(q[:0], 0), rem
	case xWords == 1:
		a, b := lowWord(x), lowWord(y)
		return setWord(q, a/b), setWord(r, a%b)
	case xWords > shortWords:
		return divideLong(q, r, x, y, prepared)
	}
	var xCopy, yCopy [shortWords]word.Word
	a, b := xCopy[:xWords], yCopy[:yWords]
	word.Pack(a, x)
	if yWords == 1 {
		last := nat.DivWord(a, a, lowWord(y))
		return word.ToLimbs(q, a), setWord(r, last)
	}
	word.Pack(b, y)
	v1, v0 := word.Reciprocal2(b)
	below := xWords - yWords
	a[below] = asm.DivBasecase(a[:below], b, a, b, v1, v0)
	return word.ToLimbs(q, a[:below+1]), word.ToLimbs(r, b)
}

// lowWord returns the value of one or two limbs.
func lowWord(x []uint32) word.Word {
	if len(x) == 1 {
		return word.Word(x[0])
	}
	return word.Word(x[0]) | word.Word(x[1])<<32
}

func setWord(z []uint32, w word.Word) []uint32 {
	if w>>32 == 0 {
		return append(z[:0], uint32(w))
	}
	return append(z[:0], uint32(w), uint32(w>>32))
}

func divideLong(q, r, x, y []uint32, prepared *nat.Divisor) (quo, rem []uint32) {
	var s word.Scratch
	a, n := word.FromLimbs(&s, x), (len(y)+1)/2
	q, qWords := word.Output(&s, q, len(a)-n+1, x, y)
	if n == 1 {
		r = setWord(r, nat.DivWord(qWords, a, lowWord(y)))
	} else {
		var rWords []word.Word
		r, rWords = word.Output(&s, r, n, x, y)
		if prepared != nil {
			prepared.DivMod(&s, qWords, rWords, a)
		} else {
			nat.DivMod(&s, qWords, rWords, a, word.FromLimbs(&s, y))
		}
		r = word.ToLimbs(r, rWords)
	}
	q = word.ToLimbs(q, qWords)
	s.Free()
	return q, r
}
