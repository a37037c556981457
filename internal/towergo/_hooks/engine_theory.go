package big

import (
	enginegcd "github.com/numtower/numtower/internal/gcd"
	engineprime "github.com/numtower/numtower/internal/prime"
	"github.com/numtower/numtower/internal/word"
)

// engineGCD gives an x of zero the sign of a, as math/big does.
func (z *Int) engineGCD(x, y, a, b *Int) (done bool) {
	if x == nil && y == nil && len(a.abs) == 1 && len(b.abs) == 1 {
		z.abs, z.neg = z.abs.setWord(Word(enginegcd.OfWords(word.Word(a.abs[0]), word.Word(b.abs[0])))), false
		return true
	}
	if !engineFits(len(a.abs) + len(b.abs)) {
		return false
	}
	var s word.Scratch
	defer s.Free()
	p, q := engineWords(&s, a.abs), engineWords(&s, b.abs)
	if x == nil && y == nil {
		z.abs, z.neg = z.abs.engineSet(enginegcd.Of(&s, s.Take(min(len(p), len(q))), p, q)), false
		return true
	}
	var room enginegcd.Room
	g, u, v, swapped := enginegcd.Bezout(&s, &room, p, q, y != nil)
	aNegative, bNegative := a.neg, b.neg
	if y != nil {
		if y.abs = y.abs.engineSet(v); y.abs == nil {
			y.abs = nat{} // reflect.DeepEqual tells the two zeros apart
		}
		y.neg = len(y.abs) > 0 && bNegative == swapped
	}
	if x != nil {
		x.abs, x.neg = x.abs.engineSet(u), aNegative != (swapped && len(u) > 0)
	}
	z.abs, z.neg = z.abs.engineSet(g), false
	return true
}

// engineProbablyPrime is the same Baillie-PSW test. Its n more bases are other ones, which could show only on a
// composite that passes that test, and none is known.
func (x nat) engineProbablyPrime(n int) bool {
	var s word.Scratch
	defer s.Free()
	return engineprime.Probably(&s, engineWords(&s, x), n)
}

func engineJacobi(x, y *Int) int {
	var s word.Scratch
	defer s.Free()
	symbol := enginegcd.Jacobi(&s, engineWords(&s, x.abs), engineWords(&s, y.abs), x.neg)
	if x.neg && y.neg {
		return -symbol
	}
	return symbol
}

// engineModSqrt declines where it finds that p is composite.
func (z *Int) engineModSqrt(x, p *Int) (done bool) {
	if x.neg || p.Cmp(intOne) <= 0 || !engineFits(2*len(p.abs)) {
		return false
	}
	var s word.Scratch
	defer s.Free()
	modulus := engineWords(&s, p.abs)
	result := s.Take(len(modulus))
	if done = engineprime.Sqrt(&s, result, engineWords(&s, x.abs), modulus, false); done {
		z.abs, z.neg = z.abs.engineSet(result), false
	}
	return done
}
