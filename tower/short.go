package tower

import (
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
	"github.com/numtower/numtower/tower/internal/cell"
	"github.com/numtower/numtower/tower/internal/integer"
)

// On a few words, each call between a method and package nat costs a tenth of the operation. So short_gen.go has
// straight-line code for bignums of one length, and these functions take other short ones to nat themselves.

// shortSumWords bounds the length for which that matters in a sum.
const shortSumWords = 32

// bignum is cell.FromBignum.
func bignum(signBits int64, z []word.Word, n int) Number {
	return Number(cell.FromBignum(signBits, z, n))
}

func addUneven(x, y Number) Number {
	p, q := x.cell(), y.cell()
	if !p.IsShortBignum(shortSumWords) || !q.IsShortBignum(shortSumWords) || p.SignBits()^q.SignBits() < 0 {
		return addAny(x, y)
	}
	a, b := p.Bignum(), q.Bignum()
	if len(a) < len(b) {
		a, b = b, a
	}
	n := len(a)
	if a[n-1] < ^wordAt(b, n-1) { // no carry can come out
		z := make([]word.Word, n)
		nat.Add(z, a, b)
		return bignum(p.SignBits(), z, n)
	}
	z := make([]word.Word, n+1)
	z[n] = nat.Add(z[:n], a, b)
	return bignum(p.SignBits(), z, n+int(z[n]))
}

func wordAt(x []word.Word, i int) word.Word {
	if uint(i) < uint(len(x)) {
		return x[i]
	}
	return 0
}

func mulUneven(x, y Number) Number {
	p, q := x.cell(), y.cell()
	if !p.IsShortBignum(nat.ShortWords) || !q.IsShortBignum(nat.ShortWords) {
		return mulAny(x, y)
	}
	a, b := p.Bignum(), q.Bignum()
	if len(a) < len(b) {
		a, b = b, a
	}
	n := len(a) + len(b)
	z := make([]word.Word, n)
	nat.MulShort(z, a, b)
	return bignum(p.SignBits()^q.SignBits(), z, n-1+int(min(z[n-1], 1)))
}

// The steady state of a sum of products is that an integer in a Var's buffer keeps its length and its sign. Then it
// changes in place.

// absorbs reports whether that holds for a product of n ≤ len(z) words with that top word, and whether a carry or a
// borrow would stop at word n of z.
func absorbs(z []word.Word, n int, top word.Word, subtract bool) bool {
	switch {
	case n < len(z) && subtract:
		return z[n] > 1
	case n < len(z):
		return z[n] < word.Max
	case subtract:
		return z[n-1]-1 > top
	}
	return z[n-1] < ^top
}

// multiplyInt64s returns |x·y|.
func multiplyInt64s(x, y int64) (hi, lo word.Word) {
	return word.Mul(word.Word(integer.Magnitude(x)), word.Word(integer.Magnitude(y)))
}

func (v *Var) addMulUneven(x, y Number, sign int64) {
	p, q, z := x.cell(), y.cell(), v.value.cell().WordsIn(&v.buffer)
	if !p.IsShortBignum(nat.ShortWords) || !q.IsShortBignum(nat.ShortWords) || uint64(len(z))+1 < p.Length()+q.Length() {
		v.addMulAny(x, y, sign)
		return
	}
	a, b := p.Bignum(), q.Bignum()
	if len(a) < len(b) {
		a, b = b, a
	}
	var room [2 * nat.ShortWords]word.Word
	product := room[:len(a)+len(b)]
	nat.MulShort(product, a, b)
	if len(product) > len(z) {
		product = word.Trim(product)
	}
	switch subtract := p.SignBits()^q.SignBits()^sign^v.value.cell().SignBits() < 0; {
	case len(product) > len(z) || !absorbs(z, len(product), product[len(product)-1], subtract):
		v.addMulAny(x, y, sign)
	case subtract:
		nat.Sub(z, z, product)
	default:
		nat.Add(z, z, product)
	}
}
