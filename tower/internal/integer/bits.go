package integer

import (
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// Lsh returns x·2^n.
func (x Int) Lsh(n uint) Int {
	if x.IsZero() || n == 0 {
		return x
	}
	if x.words == nil && x.v<<n>>n == x.v {
		return New(x.v << n)
	}
	mustFit(uint64(x.BitLen()) + min(uint64(n), nat.MaxBits))
	var buf [1]Word
	a := x.Words(&buf)
	z := make([]Word, len(a)+int(n/word.Bits)+1)
	nat.ShiftLeft(z, a, n)
	return FromWords(x.IsNegative(), z)
}

// Rsh returns ⌊x/2^n⌋.
func (x Int) Rsh(n uint) Int {
	switch {
	case x.words == nil:
		return New(x.v >> n)
	case n == 0:
		return x
	case n >= uint(x.BitLen()):
		return New(x.v >> 63)
	}
	length := len(x.long()) - int(n/word.Bits)
	z := make([]Word, length+1)
	nat.ShiftRight(z[:length], x.long(), n)
	if x.IsNegative() && uint(x.TrailingZeros()) < n {
		nat.AddWord(z, z, 1)
	}
	return FromWords(x.IsNegative(), z)
}

// And returns x & y in two's complement.
func (x Int) And(y Int) Int { return bitwise(x, y, and) }

// Or returns x | y in two's complement.
func (x Int) Or(y Int) Int { return bitwise(x, y, or) }

// Xor returns x ^ y in two's complement.
func (x Int) Xor(y Int) Int { return bitwise(x, y, xor) }

// A gate is a symmetric function of two bits that maps two zeros to zero. Each mask is all ones or all zeros.
type gate struct{ ifBoth, ifOne Word }

var and, or, xor = gate{word.Max, 0}, gate{word.Max, word.Max}, gate{0, word.Max}

func (g gate) apply(x, y Word) Word { return x&y&g.ifBoth | (x^y)&g.ifOne }

func bitwise(x, y Int, g gate) Int {
	if x.words == nil && y.words == nil {
		return New(int64(g.apply(Word(x.v), Word(y.v))))
	}
	var s word.Scratch
	defer s.Free()
	n := max(x.BitLen(), y.BitLen())/word.Bits + 2 // the top word is all sign
	z, other := x.twosComplement(s.Take(n)), y.twosComplement(s.Take(n))
	for i := range z {
		z[i] = g.apply(z[i], other[i])
	}
	negative := z[n-1] != 0
	if negative {
		nat.Neg(z, z)
	}
	return heap().Copy(negative, z)
}

// twosComplement sets z = x mod B^len(z), and returns it.
func (x Int) twosComplement(z []Word) []Word {
	var buf [1]Word
	nat.Set(z, x.Words(&buf))
	if x.IsNegative() {
		nat.Neg(z, z)
	}
	return z
}
