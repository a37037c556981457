package power

import (
	"slices"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

// Montgomery's form holds x mod m as x·R, for an odd m and a power of two R > m. A product t of two such numbers
// returns to the form as (t + q·m)/R, where q = -t/m mod R makes the division exact. Values stay below R but not
// always below m, until they leave the form. They do stay below 4m: in words, either R is less than that, or a product
// of values below 2m is below 4m²/R + m ≤ 2m. In radix 2^52 the kernels keep them so.

// A form is a way to hold and multiply residues.
type form uint8

const (
	fused     form = iota // R = B^n, and one kernel multiplies and reduces
	oneWord               // R = B, in a WordRing
	byRows                // R = B^n, and a quadratic kernel reduces
	radix52               // R = 2^(52·digits), and values stay in those digits
	byDivisor             // R = 1, and a subquadratic division reduces
	truncated             // R = 1, and the modulus is B^n
)

// mostFusedSquares keeps a call of the fused kernel short.
const mostFusedSquares = 256

// A Ring computes with the residues of one modulus, each of [Ring.Size] words. It is safe to share. In its methods, z may
// be any operand.
type Ring struct {
	form    form
	size    int
	m       []Word
	inverse Word // -1/m mod B
	shift   uint // R = 2^shift

	digits int    // radix52
	table  []Word // radix52: m, and 2^-52 and 2^-104 mod m

	divisor nat.Divisor // byDivisor
}

// Init prepares r for a copy of m, which is trimmed and odd. The memory that lasts is taken from home, or from the heap
// if that is nil.
func (r *Ring) Init(s, home *word.Scratch, m []Word) {
	n := len(m)
	if home == nil {
		r.m = append(make([]Word, 0, n), m...)
	} else {
		r.m = home.Clone(m)
	}
	r.size, r.inverse, r.shift = n, -word.Inverse(m[0]), uint(n)*word.Bits
	r.digits = max((nat.BitLen(m)+4+word.DigitBits-1)/word.DigitBits, word.MontgomeryLeastDigits)
	switch {
	case n == 1:
		r.form = oneWord
	case threshold.ExpModDivisor.Reached(n):
		r.form, r.shift, r.divisor = byDivisor, 0, nat.PrepareDivisor(s, home, r.m, n+1)
	case threshold.ExpModRadix52.Reached(n) && r.digits <= word.MontgomeryDigits:
		r.form, r.shift = radix52, uint(r.digits)*word.DigitBits
		r.size = (r.digits + word.VectorDigits - 1) &^ (word.VectorDigits - 1)
		if home == nil {
			r.table = make([]Word, 3*r.size)
		} else {
			r.table = home.Take(3 * r.size)
		}
		asm.Split52(r.table[:r.size], m)
		mark := s.Mark()
		fold := s.TakeZeros(n + 1)
		fold[0] = 1
		for at := r.size; at < len(r.table); at += r.size { // fold = (fold + q·m)/2^52
			fold[n] = nat.AddMulWord(fold[:n], m, fold[0]*r.inverse&(1<<word.DigitBits-1))
			nat.Rsh(fold, fold, word.DigitBits)
			asm.Split52(r.table[at:][:r.size], fold[:n])
		}
		s.Release(mark)
	case n > word.MontgomeryWords():
		r.form = byRows
	}
}

// InitLow prepares r for the modulus B^n.
func (r *Ring) InitLow(n int) { r.form, r.size = truncated, n }

// Size returns the words in a residue.
func (r *Ring) Size() int { return r.size }

// Enter sets z to the residue of x, which is apart from it.
func (r *Ring) Enter(s *word.Scratch, z, x []Word) {
	switch r.form {
	case truncated:
		nat.Set(z, x[:min(len(x), len(z))])
	case radix52:
		mark := s.Mark()
		t := s.Take(len(r.m))
		Scale(s, t, x, r.m, r.shift)
		asm.Split52(z, t)
		s.Release(mark)
	default:
		Scale(s, z, x, r.m, r.shift)
	}
}

// Residue returns the residue of x, taken from s.
func (r *Ring) Residue(s *word.Scratch, x []Word) []Word {
	z := s.Take(r.size)
	r.Enter(s, z, x)
	return z
}

// Leave sets z, as long as the modulus, to the least number whose residue is x.
func (r *Ring) Leave(s *word.Scratch, z, x []Word) {
	switch r.form {
	case truncated, byDivisor:
		word.Copy(z, x)
	case radix52:
		mark := s.Mark()
		t, wide := s.Take(len(r.m)+1), s.Take(len(x)+word.VectorDigits)
		nat.Set(wide, x)
		asm.Join52(t, wide)
		Unscale(s, z, word.Trim(t), r.m, r.shift)
		s.Release(mark)
	default:
		Unscale(s, z, x, r.m, r.shift)
	}
}

// Scale sets z = x·2^shift mod m. It needs m trimmed, and z as long as m and apart from x.
func Scale(s *word.Scratch, z, x, m []Word, shift uint) {
	mark := s.Mark()
	shifted := s.Take(len(x) + int(shift/word.Bits) + 1)
	nat.ShiftLeft(shifted, x, shift)
	setResidue(s, z, word.Trim(shifted), m)
	s.Release(mark)
}

// Unscale sets z = x/2^shift mod m, for an odd m as long as z. Both x and m are below 2^shift, and fit as many words.
func Unscale(s *word.Scratch, z, x, m []Word, shift uint) {
	mark, k := s.Mark(), nat.WordsFor(uint64(shift))
	t := s.TakeZeros(3 * k)
	copy(t, x)
	copy(t[2*k:], m)
	if up := -shift % word.Bits; up != 0 {
		nat.Lsh(t[:k], t[:k], up)
	}
	asm.MontgomeryReduce(t[:2*k], t[2*k:], -word.Inverse(m[0]))
	if copy(z, t[k:]); slices.Equal(z, m) { // (x + q·m)/R < 1 + m
		clear(z)
	}
	s.Release(mark)
}

// Mul sets z to the product of x and y.
func (r *Ring) Mul(s *word.Scratch, z, x, y []Word) {
	switch r.form {
	case oneWord:
		z[0] = WordRing{r.m[0], -r.inverse}.Mul(x[0], y[0])
		return
	case radix52:
		asm.MontgomeryMul52(z, x, y, r.table, r.inverse, r.digits)
		return
	}
	mark, n := s.Mark(), r.size
	switch t := s.Take(2 * n); r.form {
	case fused:
		asm.MontgomeryMul(z, x, y, r.m, t, r.inverse)
	case truncated:
		nat.MulLow(s, t[:n], x, y)
		word.Copy(z, t[:n])
	case byDivisor:
		nat.Mul(s, t, x, y)
		r.divisor.DivMod(s, nil, z, t)
	default:
		copy(z, r.mulByRows(s, t, x, y))
	}
	s.Release(mark)
}

// mulByRows returns the product of x and y, in the upper half of t.
func (r *Ring) mulByRows(s *word.Scratch, t, x, y []Word) []Word {
	if len(x) <= nat.ShortWords {
		nat.MulShort(t, x, y)
	} else {
		nat.Mul(s, t, x, y)
	}
	z := t[len(x):]
	if asm.MontgomeryReduce(t, r.m, r.inverse) != 0 {
		nat.Sub(z, z, r.m)
	}
	return z
}

// Square squares z count times.
func (r *Ring) Square(s *word.Scratch, z []Word, count int) {
	for count > 0 {
		done := 1
		switch {
		case r.form == fused:
			mark := s.Mark()
			done = min(count, mostFusedSquares)
			asm.MontgomerySqr(z, r.m, s.Take(2*r.size), r.inverse, done)
			s.Release(mark)
		case r.form == radix52 && r.digits <= word.MontgomerySquareDigits:
			asm.MontgomerySqr52(z, z, r.table, r.inverse, r.digits)
		case r.form == byRows: // two products take turns, which saves their copies
			mark, x := s.Mark(), z
			t, other := s.Take(2*r.size), s.Take(2*r.size)
			for done = 0; done < count; done, t, other = done+1, other, t {
				x = r.mulByRows(s, t, x, x)
			}
			copy(z, x)
			s.Release(mark)
		default:
			r.Mul(s, z, z, z)
		}
		if count -= done; count > 0 {
			word.Safepoint()
		}
	}
}

// Add sets z to the sum of x and y.
func (r *Ring) Add(z, x, y []Word) {
	carry, m := r.add(z, x, y), r.modulus()
	for r.form != truncated && (carry != 0 || nat.Cmp(z, m) >= 0) {
		carry -= r.sub(z, z, m)
	}
}

// Sub sets z to the difference of x and y.
func (r *Ring) Sub(z, x, y []Word) {
	for borrow := r.sub(z, x, y); r.form != truncated && borrow != 0; {
		borrow -= r.add(z, z, r.modulus())
	}
}

// modulus returns m in the digits of a residue.
func (r *Ring) modulus() []Word {
	if r.form == radix52 {
		return r.table[:r.size]
	}
	return r.m
}

func (r *Ring) add(z, x, y []Word) (carry Word) {
	if r.form != radix52 {
		return nat.Add(z, x, y)
	}
	for i := range z {
		sum := x[i] + y[i] + carry
		z[i], carry = sum&(1<<word.DigitBits-1), sum>>word.DigitBits
	}
	return carry
}

func (r *Ring) sub(z, x, y []Word) (borrow Word) {
	if r.form != radix52 {
		return nat.Sub(z, x, y)
	}
	for i := range z {
		difference := x[i] - y[i] - borrow
		z[i], borrow = difference&(1<<word.DigitBits-1), difference>>(word.Bits-1)
	}
	return borrow
}
