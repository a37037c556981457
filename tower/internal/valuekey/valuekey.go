// Package valuekey gives every number one comparable key and one hash, whatever type or form holds its value.
//
// A rational other than zero is ±n/d·2^twos·5^fives in exactly one way, with n and d prime to each other and to 10.
// The key is that form. A float or a decimal reaches it by moving factors from its mantissa to its exponent, so a huge
// exponent is never expanded; and unlike a residue, the form has no collisions for hostile input to aim at.
package valuekey

import (
	"encoding/binary"
	"hash/maphash"
	"math"

	"github.com/numtower/numtower/tower/internal/binfloat"
	"github.com/numtower/numtower/tower/internal/integer"
)

// A Key stands for a value: two are == exactly when their values are equal, or both NaN. The zero Key is that of 0.
type Key struct {
	head head
	tail string // what doesn't fit the head: a long n and d, or the parts of a complex number
}

// head has a zero den for a key that is not of a short rational. Then num is the sign of an infinity or of a long
// rational, or one of the marks.
type head struct{ num, den, twos, fives int64 }

const (
	markNaN = 2 + iota
	markComplex
)

// Rational returns the key of num/den·2^twos·5^fives. It needs num/den in lowest terms, and den > 0.
func Rational(num, den integer.Int, twos, fives int64) Key {
	if num.IsZero() {
		return Key{}
	}
	num, numTwos, numFives := removeTwosAndFives(num)
	den, denTwos, denFives := removeTwosAndFives(den)
	twos, fives = twos+numTwos-denTwos, fives+numFives-denFives
	n, numFits := num.Int64()
	if d, denFits := den.Int64(); numFits && denFits {
		return Key{head: head{n, d, twos, fives}}
	}
	tail := make([]byte, 0, binary.MaxVarintLen64+num.BitLen()/8+den.BitLen()/8+2)
	tail = den.AppendBytes(num.AppendBytes(binary.AppendUvarint(tail, uint64(num.BitLen()))))
	return Key{head{int64(num.Sign()), 0, twos, fives}, string(tail)}
}

func removeTwosAndFives(x integer.Int) (rest integer.Int, twos, fives int64) {
	if x.IsOne() {
		return x, 0, 0
	}
	zeros := x.TrailingZeros()
	rest, fives = x.Rsh(uint(zeros)).RemoveFives()
	return rest, int64(zeros), fives
}

// Float returns the key of v.
func Float(v float64) Key {
	switch {
	case math.IsNaN(v):
		return Key{head: head{num: markNaN}}
	case math.IsInf(v, 0):
		return Key{head: head{num: int64(math.Copysign(1, v))}}
	}
	mantissa, exponent := binfloat.Split(v)
	return Rational(integer.New(mantissa), integer.New(1), int64(exponent), 0)
}

// Complex returns the key of re + im·i, which is re if im is the key of zero.
func Complex(re, im Key) Key {
	if im == (Key{}) {
		return re
	}
	return Key{head{num: markComplex}, string(im.appendTo(re.appendTo(nil)))}
}

// appendTo appends bytes that determine k and their own end.
func (k Key) appendTo(buf []byte) []byte {
	for _, field := range [...]int64{k.head.num, k.head.den, k.head.twos, k.head.fives, int64(len(k.tail))} {
		buf = binary.AppendVarint(buf, field)
	}
	return append(buf, k.tail...)
}

// Hash returns the hash of k's value.
func (k Key) Hash(seed maphash.Seed) uint64 {
	h := maphash.Comparable(seed, k.head)
	if k.tail != "" {
		h += maphash.String(seed, k.tail)
	}
	return h
}
