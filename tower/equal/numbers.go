package equal

import (
	"hash/maphash"
	"math/big"
	"reflect"

	"github.com/numtower/numtower/tower"
)

// partsOf returns the parts of a number, so that a Go complex number needs no allocation. A real number's imaginary
// part is an exact zero, which no complex number's is.
func partsOf(x any) (re, im tower.Number) {
	switch x := x.(type) {
	case tower.Number:
		if x.IsComplex() {
			return x.Re(), x.Im()
		}
		return x, im
	case *big.Int:
		return tower.FromBigInt(x), im
	case *big.Rat:
		return tower.FromBigRat(x), im
	}
	switch v := reflect.ValueOf(x); {
	case v.CanInt():
		return tower.Int(v.Int()), im
	case v.CanUint():
		return tower.Uint(v.Uint()), im
	case v.CanFloat():
		return tower.Float(v.Float()), im
	default:
		return tower.Float(real(v.Complex())), tower.Float(imag(v.Complex()))
	}
}

func sameNumber(level Level, x, y any) bool {
	if u, v := reflect.ValueOf(x), reflect.ValueOf(y); u.CanUint() && v.CanUint() {
		return u.Uint() == v.Uint() // a Number would allocate for the largest
	}
	a, b := partsOf(x)
	c, d := partsOf(y)
	return a.Eql(c) && b.Eql(d) || level >= LevelEqualp && a.Equal(c) && b.Equal(d)
}

func hashNumber(level Level, seed maphash.Seed, x any) uint64 {
	re, im := partsOf(x)
	h := re.Hash(seed)
	if !im.IsZero() {
		h = mix(seed, h, im.Hash(seed))
	}
	if level < LevelEqualp && re.IsFloat() {
		return ^h
	}
	return h
}
