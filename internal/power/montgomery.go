package power

import (
	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

// Montgomery's form holds x mod m as x·R, for an odd m and a power of two R > m. A product t of two such numbers
// returns to the form as (t + q·m)/R, where q = -t/m mod R makes the division exact. Values stay below R but not
// always below m, until they leave the form.

// A form is a way to hold and multiply residues.
type form uint8

const (
	fused     form = iota // R = B^n, and one kernel multiplies and reduces
	byRows                // R = B^n, and a quadratic kernel reduces
	radix52               // R = 2^(52·digits), and values stay in those digits
	byDivisor             // R = 1, and a subquadratic division reduces
	truncated             // R = 1, and the modulus is B^n
)

const (
	// mostFusedSquares keeps a call of the fused kernel short.
	mostFusedSquares = 256
)

// A ring multiplies residues of one modulus.
type ring struct {
	form    form
	m       []Word
	inverse Word   // -1/m mod B
	t       []Word // room for a product

	digits   int    // radix52
	mAndFold []Word // radix52: m and 2^-52 mod m

	divisor nat.Divisor // byDivisor
}

// initMontgomery prepares r, in memory from s, for an odd m of two words or more.
func (r *ring) initMontgomery(s *word.Scratch, m []Word) {
	n := len(m)
	r.m, r.inverse, r.t = m, -word.Inverse(m[0]), s.Take(2*n)
	r.digits = max((nat.BitLen(m)+4+word.DigitBits-1)/word.DigitBits, word.MontgomeryLeastDigits)
	switch {
	case threshold.ExpModDivisor.Reached(n):
		r.form, r.divisor = byDivisor, nat.ScratchDivisor(s, m, n+1)
	case threshold.ExpModRadix52.Reached(n) && r.digits <= word.MontgomeryDigits:
		r.form = radix52
		size := (r.digits + word.VectorDigits - 1) &^ (word.VectorDigits - 1)
		r.mAndFold = s.Take(2 * size)
		asm.Split52(r.mAndFold[:size], m)
		fold := r.t[:n+1] // (1 + q·m)/2^52
		fold[n] = nat.MulWord(fold[:n], m, r.inverse&(1<<word.DigitBits-1), 1)
		nat.Rsh(fold, fold, word.DigitBits)
		asm.Split52(r.mAndFold[size:], fold[:n])
	case n > word.MontgomeryWords:
		r.form = byRows
	}
}

// enter returns x·R mod m, taken from s, for a trimmed x < m.
func (r *ring) enter(s *word.Scratch, x []Word) []Word {
	n := len(r.m)
	z, shift := s.Take(max(n, len(r.mAndFold)/2)), uint(n)*word.Bits
	switch r.form {
	case radix52:
		shift = uint(r.digits) * word.DigitBits
	case byDivisor:
		nat.Set(z, x)
		return z
	}
	mark := s.Mark()
	shifted := s.Take(len(x) + int(shift/word.Bits) + 1)
	nat.ShiftLeft(shifted, x, shift)
	if shifted = shifted[:max(n, len(word.Trim(shifted)))]; r.form == radix52 {
		nat.DivMod(s, nil, r.t[:n], shifted, r.m)
		asm.Split52(z, r.t[:n])
	} else {
		nat.DivMod(s, nil, z, shifted, r.m)
	}
	s.Release(mark)
	return z
}

// leave sets z = x/R mod m, fully reduced, and overwrites x.
func (r *ring) leave(s *word.Scratch, z, x []Word) {
	n := len(r.m)
	if r.form == radix52 {
		one := s.TakeZeros(len(x))
		one[0] = 1
		r.mul(s, x, x, one)
		wide := s.Take(len(x) + word.VectorDigits)
		nat.Set(wide, x)
		asm.Join52(r.t[:n+1], wide)
		x = r.t[:n+1]
	} else {
		nat.Set(r.t, x)
		r.reduce(s, x)
	}
	for nat.Cmp(x, r.m) >= 0 { // at most twice
		nat.Sub(x, x, r.m)
	}
	word.Copy(z, x)
}

// mul sets z to the product of x and y; z may be either.
func (r *ring) mul(s *word.Scratch, z, x, y []Word) {
	switch r.form {
	case fused:
		asm.MontgomeryMul(z, x, y, r.m, r.t, r.inverse)
	case radix52:
		asm.MontgomeryMul52(z, x, y, r.mAndFold, r.inverse, r.digits)
	case truncated:
		nat.MulLow(s, r.t, x, y)
		word.Copy(z, r.t)
	default:
		nat.Mul(s, r.t, x, y)
		r.reduce(s, z)
	}
}

// square squares z count times.
func (r *ring) square(s *word.Scratch, z []Word, count int) {
	for count > 0 {
		done := 1
		switch {
		case r.form == fused:
			done = min(count, mostFusedSquares)
			asm.MontgomerySqr(z, r.m, r.t, r.inverse, done)
		case r.form == radix52 && r.digits <= word.MontgomerySquareDigits:
			asm.MontgomerySqr52(z, z, r.mAndFold, r.inverse, r.digits)
		default:
			r.mul(s, z, z, z)
		}
		if count -= done; count > 0 {
			word.Safepoint()
		}
	}
}

// reduce sets z ≡ t/R, below B^n, and overwrites t.
func (r *ring) reduce(s *word.Scratch, z []Word) {
	switch n := len(z); {
	case r.form == byDivisor:
		r.divisor.DivMod(s, nil, z, r.t)
	case asm.MontgomeryReduce(r.t, r.m, r.inverse) != 0:
		asm.Sub(z, r.t[n:], r.m, 0)
	default:
		copy(z, r.t[n:])
	}
}
