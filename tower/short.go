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
	if p.IsWordRatio() && q.IsWordRatio() {
		return Number(cell.SumOfWordRatios(p, q, false))
	}
	if p.IsInt64() {
		p, q = q, p
	}
	if !p.IsShortBignum(shortSumWords) {
		return addAny(x, y)
	}
	a, opposed := p.Bignum(), p.SignBits()^q.SignBits()
	if q.IsInt64() && len(a) > 1 {
		if low, alone := addToLowWord(a[0], q.Int64(), opposed); alone {
			z := make([]word.Word, len(a))
			copy(z, a)
			z[0] = low
			return bignum(p.SignBits(), z, len(z))
		}
	}
	if !q.IsShortBignum(shortSumWords) {
		return addAny(x, y)
	}
	// Either is as likely to be the larger, so no branch depends on it.
	n, pair := int(max(p.Length(), q.Length())), [2]cell.Value{p, q}
	aTop, bTop := wordAt(a, n-1), wordAt(q.Bignum(), n-1)
	_, less := word.Sub(aTop, bTop, 0)
	p, q = pair[less&1], pair[^less&1]
	switch a, b := p.Bignum(), q.Bignum(); {
	case opposed < 0 && (n == 1 || a[n-1]-1 <= min(aTop, bTop)): // the difference may be shorter
		return addAny(x, y)
	case opposed < 0:
		z := make([]word.Word, n)
		nat.Sub(z, a, b)
		return bignum(p.SignBits(), z, n)
	case aTop < ^bTop: // no carry can come out
		z := make([]word.Word, n)
		nat.Add(z, a, b)
		return bignum(p.SignBits(), z, n)
	default:
		z := make([]word.Word, n+1)
		z[n] = nat.Add(z[:n], a, b)
		return bignum(p.SignBits(), z, n+int(z[n]))
	}
}

// addToLowWord returns w + |v|, or w - |v| if opposed is negative, and whether the words above w stay as they are.
func addToLowWord(w word.Word, v, opposed int64) (low word.Word, alone bool) {
	mask := word.Word(opposed >> 63)
	low, carry := word.Add(w, word.Word(integer.Magnitude(v))^mask, mask&1)
	return low, carry == mask&1
}

func wordAt(x []word.Word, i int) word.Word {
	if uint(i) < uint(len(x)) {
		return x[i]
	}
	return 0
}

func mulUneven(x, y Number) Number {
	p, q := x.cell(), y.cell()
	if p.IsInt64() {
		p, q = q, p
	}
	var a, b []word.Word
	switch {
	case !p.IsShortBignum(nat.ShortWords):
		return mulAny(x, y)
	case q.IsInt64() && integer.Magnitude(q.Int64()) > 1: // so the product is past an int64 too
		a, b = p.Bignum(), []word.Word{word.Word(integer.Magnitude(q.Int64()))}
	case !q.IsShortBignum(nat.ShortWords):
		return mulAny(x, y)
	case p.Length() < q.Length():
		a, b = q.Bignum(), p.Bignum()
	default:
		a, b = p.Bignum(), q.Bignum()
	}
	n := len(a) + len(b)
	z := make([]word.Word, n)
	nat.MulShort(z, a, b)
	return bignum(p.SignBits()^q.SignBits(), z, n-1+int(min(z[n-1], 1)))
}

// multiplyInt64s returns |x·y|.
func multiplyInt64s(x, y int64) (hi, lo word.Word) {
	return word.Mul(word.Word(integer.Magnitude(x)), word.Word(integer.Magnitude(y)))
}
