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
// wrong. It reports whether it changed the operands, which are not both even and have at least three words.
func (r *reduction) halveDigits(s *word.Scratch) (advanced bool) {
	if len(word.Trim(r.b)) == 0 {
		return false
	}
	mark := s.Mark()
	n := (len(r.a)*word.Bits + word.DigitBits - 1) / word.DigitBits
	padded := (n + word.VectorDigits) &^ (word.VectorDigits - 1)
	d := digitPair{s.Take(padded + 1), s.Take(padded + 1), n}
	d.a[padded], d.c[padded] = 0, 0
	asm.Split52(d.a[:padded], r.a)
	nat.SubWord(r.b, r.b, 1)
	asm.Split52(d.c[:padded], r.b)
	for i := range d.c[:n] {
		d.c[i] ^= largestDigit
	}
	for d.trim() && d.halve() {
		advanced = true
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
	return advanced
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

// halve applies one batch, unless the kernel refuses it. The leading digits of b - 1 stand in for those of b.
func (d *digitPair) halve() bool {
	const spare = word.Bits - word.DigitBits
	a, c, last := d.a, d.c, d.n-1
	var m wordMatrix
	if asm.GCDBatch(&m, a[last], a[last-1]<<spare, a[0], c[last]^largestDigit, ^c[last-1]<<spare, -c[0], word.DigitBits) == 0 {
		return false
	}
	asm.GCDHalve52(a[:(d.n+word.VectorDigits-1)&^(word.VectorDigits-1)+1], c, &m)
	a[last] -= m[1]
	c[last] += 1<<word.DigitBits - m[3]
	return true
}
