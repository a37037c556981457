package limbs

import (
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// apart returns the destination r, or nil if it shares memory with q.
func apart(r, q []uint32) []uint32 {
	if word.Overlap(q[:cap(q)], r[:cap(r)]) {
		return nil
	}
	return r
}

// fitsInPlace reports whether a kernel can divide x by n words straight into the destinations.
func fitsInPlace(q, r, x []uint32, n int) bool {
	return len(x)%2 == 0 && cap(r) >= 2*n && takesQuotient(q, x, len(x)-2*n+2)
}

// takesQuotient reports whether n > 0 limbs can be written to q, from the top down, while x is being read.
func takesQuotient(q, x []uint32, n int) bool {
	return word.Viewable && cap(q) >= n && (!word.Overlap(q[:n], x) || &q[:n][0] == &x[0])
}

// trimmedQuotient is trimmed for a q whose top word is given. That is often as likely to be 0 as not, so no branch
// depends on it.
func trimmedQuotient(q []uint32, top word.Word) []uint32 {
	return nat.TrimLimbs(q[:max(1, len(q)-int(word.LeadingZeros(top)/limbBits))])
}

func zeroQuotient(q, r, x []uint32) (quo, rem []uint32) {
	r = set(r, x)
	return append(q[:0], 0), r
}

func divideByWord(q, r, x []uint32, d word.Word) (quo, rem []uint32) {
	n := len(x)
	if n <= 2 {
		a := wordAt(x, 0)
		return setWord(q, a/d), setWord(r, a%d)
	}
	if d == 1 {
		return set(q, x), append(r[:0], 0)
	}
	var left word.Word
	if !takesQuotient(q, x, n) {
		var s word.Scratch
		a := word.FromLimbs(&s, x)
		quotient := s.Take(len(a))
		left = nat.DivWord(quotient, a, d)
		q = word.ToLimbs(q, quotient)
		s.Free()
		return q, setWord(r, left)
	}
	if q = q[:n]; n%2 == 1 {
		top := word.Word(x[n-1])
		q[n-1], left = uint32(top/d), top%d
	}
	left = nat.DivWordBelow(word.View(q), word.View(x), left, d)
	return nat.TrimLimbs(q), setWord(r, left)
}

// divideShort is a short division, straight into destinations that have room.
func divideShort(q, r []uint32, x, y []word.Word) (quo, rem []uint32) {
	below := len(x) - len(y)
	q, r = q[:2*below+2], r[:2*len(y)]
	quotient := word.View(q)
	nat.DivShort(quotient, word.View(r), x, y)
	return trimmedQuotient(q, quotient[below]), nat.TrimLimbs(r)
}

// divideShortBy is divideShort by a prepared divisor.
func divideShortBy(q, r []uint32, x []word.Word, d *nat.Divisor) (quo, rem []uint32) {
	below := len(x) - len(d.Words())
	q, r = q[:2*below+2], r[:2*len(d.Words())]
	d.DivShort(word.View(q), word.View(r), x)
	return trimmedQuotient(q, word.View(q)[below]), nat.TrimLimbs(r)
}

// divideCopies divides trimmed operands, for any destinations and a y of at least two words. prepared is y, or nil.
// Short operands are copied to the stack. Go clears a buffer at each call, so the smallest get one of their own.
func divideCopies(q, r, x, y []uint32, prepared *nat.Divisor) (quo, rem []uint32) {
	const fewestWords, shortWords = 2 * tinyWords, 64
	m, n := (len(x)+1)/2, (len(y)+1)/2
	var buffer []word.Word
	switch {
	case !word.Viewable || m+n > shortWords || cap(q) < 2*(m-n+1) || cap(r) < 2*n,
		prepared == nil && !nat.IsShortDivision(m, n), prepared != nil && !prepared.IsShort(m):
		return divideLong(q, r, x, y, prepared)
	case m+n > fewestWords:
		buffer = make([]word.Word, shortWords)
	default:
		buffer = make([]word.Word, fewestWords)
	}
	word.PackShort(buffer[:m], x)
	if prepared != nil {
		return divideShortBy(q, r, buffer[:m], prepared)
	}
	word.PackShort(buffer[m:m+n], y)
	return divideShort(q, r, buffer[:m], buffer[m:m+n])
}

func divideLong(q, r, x, y []uint32, prepared *nat.Divisor) (quo, rem []uint32) {
	var s word.Scratch
	a, n := word.FromLimbs(&s, x), (len(y)+1)/2
	q, quotient := word.Output(&s, q, len(a)-n+1, x, y)
	r, remainder := word.Output(&s, r, n, x, y)
	if prepared != nil {
		prepared.DivMod(&s, quotient, remainder, a)
	} else {
		nat.DivMod(&s, quotient, remainder, a, word.FromLimbs(&s, y))
	}
	quo, rem = word.ToLimbs(q, quotient), word.ToLimbs(r, remainder)
	s.Free()
	return quo, rem
}
