package tower

import (
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
	"github.com/numtower/numtower/tower/internal/integer"
)

// The steady state of a sum is that an integer in a Var's buffer keeps its length and its sign. Then it changes in place.

// absorbs reports whether that holds for a term of n ≤ len(z) words with that top word, and whether a carry or a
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

// absorb adds or subtracts a term for which absorbs holds.
func absorb(z, term []word.Word, subtract bool) {
	var carry word.Word
	if low := z[:len(term)]; subtract {
		carry = -nat.Sub(low, low, term)
	} else {
		carry = nat.Add(low, low, term)
	}
	if len(term) < len(z) {
		z[len(term)] += carry
	}
}

// add adds x to v if sign is 0, and subtracts it if sign is -1.
func (v *Var) add(x Number, sign int64) {
	p, z := x.cell(), v.value.cell().WordsIn(&v.buffer)
	switch opposed := p.SignBits() ^ sign ^ v.value.cell().SignBits(); {
	case len(z) == 0:
		a, b := v.value.cell().SignBits(), p.SignBits()^sign
		if sum := a + b - sign; v.value.cell().IsInt64() && p.IsInt64() && (a^sum)&(b^sum) >= 0 {
			v.value = Int(sum)
			return
		}
	case p.IsInt64():
		if low, alone := addToLowWord(z[0], p.Int64(), opposed); alone && (len(z) > 1 || low > 1<<63) {
			z[0] = low
			return
		}
	case len(z) == 1:
	case p.IsShortBignum(uint64(len(z))):
		if term := p.Bignum(); absorbs(z, len(term), term[len(term)-1], opposed < 0) {
			absorb(z, term, opposed < 0)
			return
		}
	}
	v.addAny(x, sign < 0)
}

// Mul sets v to v·x.
func (v *Var) Mul(x Number) {
	// A fixnum of 2 or more leaves a bignum one, and lengthens it by a word at most.
	p, z := x.cell(), v.value.cell().WordsIn(&v.buffer)
	if n := len(z); p.IsInt64() && integer.Magnitude(p.Int64()) > 1 && 0 < n && n < min(cap(z), nat.MaxBits/word.Bits) {
		top := nat.MulWord(z, z, word.Word(integer.Magnitude(p.Int64())), 0)
		z[:n+1][n] = top
		v.value = bignum(p.SignBits()^v.value.cell().SignBits(), z, n+int(min(top, 1)))
		return
	}
	v.mulAny(x)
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
	subtract := p.SignBits()^q.SignBits()^sign^v.value.cell().SignBits() < 0
	if len(product) <= len(z) && absorbs(z, len(product), product[len(product)-1], subtract) {
		absorb(z, product, subtract)
	} else {
		v.addMulAny(x, y, sign)
	}
}
