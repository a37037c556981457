package gcd

import (
	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// In radix D = 2^52 a batch halves 52 times, and so drops one digit. The vector products are unsigned, so over n
// digits b is held as c = D^n - b, which turns both differences into sums with a surplus in the top digit:
//
//	(f0·a + g0·c)/D =  a' + g0·D^(n-1)
//	(f1·a + g1·c)/D = -b' + g1·D^(n-1)

const (
	largestDigit   = 1<<word.DigitBits - 1
	gcdLeastDigits = 2 // what a batch reads
)

// digitPair is a and c, with n digits each and zeros above.
type digitPair struct {
	a, c []Word
	n    int
}

// halveDigits runs batches of binary steps in radix 2^52 until the operands are short, or one is refused or guesses
// wrong. It is otherwise like halve, for operands of at least three words.
func (r *reduction) halveDigits(s *word.Scratch) (batches int, negated bool) {
	if len(word.Trim(r.b)) == 0 {
		return 0, false
	}
	mark := s.Mark()
	n := digitsFor(len(r.a))
	padded := wholeVectors(n + 1)
	d := digitPair{s.Take(padded + 1), s.Take(padded + 1), n}
	d.a[padded], d.c[padded] = 0, 0
	asm.Split52(d.a[:padded], r.a)
	nat.SubWord(r.b, r.b, 1)
	asm.Split52(d.c[:padded], r.b)
	for i := range d.c[:n] {
		d.c[i] ^= largestDigit
	}
	var column digitColumn
	if r.tracked > 0 {
		column = newDigitColumn(s, &r.columns[0], 2*n+1)
	}
	for m := new(wordMatrix); d.trim() && d.halve(m); batches++ {
		if r.tracked > 0 {
			column.follow(m)
		}
	}
	if r.tracked > 0 {
		column.join(&r.columns[0])
	}
	aNegative, bPositive := d.signs()
	d.c[d.n-1] -= 1 << word.DigitBits
	asm.Join52(r.a, d.a[:padded])
	asm.Join52(r.b, d.c[:padded])
	if aNegative {
		nat.Neg(r.a, r.a)
	}
	if bPositive {
		nat.Neg(r.b, r.b)
	}
	r.trim()
	s.Release(mark)
	return batches, aNegative || !bPositive
}

// A digitColumn is a column in radix 2^52: the digits of u and v from start to end, with zeros on both sides. The pass
// that divides by D multiplies a column in place, if it starts a digit lower.
type digitColumn struct {
	u, v       []Word
	start, end int
}

func wholeVectors(digits int) int { return (digits + word.VectorDigits - 1) &^ (word.VectorDigits - 1) }

func digitsFor(words int) int { return (words*word.Bits + word.DigitBits - 1) / word.DigitBits }

// newDigitColumn has room for so many batches, and for all of p's capacity to be read back.
func newDigitColumn(s *word.Scratch, p *pair, batches int) digitColumn {
	size := batches + wholeVectors(digitsFor(cap(p.a))) + word.VectorDigits + 1
	c := digitColumn{s.TakeZeros(size), s.TakeZeros(size), batches, batches + digitsFor(len(p.a))}
	asm.Split52(c.u[c.start:][:wholeVectors(c.end-c.start)], p.a)
	asm.Split52(c.v[c.start:][:wholeVectors(c.end-c.start)], p.b)
	return c
}

func (c *digitColumn) follow(m *wordMatrix) {
	c.start--
	length := wholeVectors(c.end-c.start) + 1
	asm.GCDHalve52(c.u[c.start:][:length], c.v[c.start:][:length], m)
	if c.u[c.end-1]|c.v[c.end-1] == 0 {
		c.end--
	}
}

func (c *digitColumn) join(p *pair) {
	p.resize(cap(p.a))
	length := wholeVectors(digitsFor(len(p.a)))
	asm.Join52(p.a, c.u[c.start:][:length])
	asm.Join52(p.b, c.v[c.start:][:length])
	p.trim()
}

// signs reads the top digits, which a wrong guess leaves out of range.
func (d *digitPair) signs() (aNegative, bPositive bool) {
	return int64(d.a[d.n-1]) < 0, d.c[d.n-1] <= largestDigit
}

// trim drops the digits that both operands have lost, and reports whether they are fit for another batch.
func (d *digitPair) trim() bool {
	if aNegative, bPositive := d.signs(); aNegative || !bPositive {
		return false
	}
	for d.n > gcdLeastDigits && d.a[d.n-1] == 0 && d.c[d.n-1] == largestDigit {
		d.n--
		d.c[d.n] = 0
	}
	return d.n > gcdLeastDigits
}

// halve applies one batch and sets m to it, unless the kernel refuses it. The leading digits of b - 1 stand in for those of b.
func (d *digitPair) halve(m *wordMatrix) bool {
	const spare = word.Bits - word.DigitBits
	a, c, last := d.a, d.c, d.n-1
	if asm.GCDBatch(m, a[last], a[last-1]<<spare, a[0], c[last]^largestDigit, ^c[last-1]<<spare, -c[0], word.DigitBits) == 0 {
		return false
	}
	asm.GCDHalve52(a[:wholeVectors(d.n)+1], c, m)
	a[last] -= m[1]
	c[last] += 1<<word.DigitBits - m[3]
	return true
}
