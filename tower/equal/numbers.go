package equal

import (
	"hash/maphash"
	"math/big"
	"reflect"

	"github.com/numtower/numtower/tower"
	"github.com/numtower/numtower/tower/exact"
	"github.com/numtower/numtower/tower/internal/cell"
)

// partsOf returns the parts of any number but a Decimal, so that a Go complex number needs no allocation. A real
// number's imaginary part is an exact zero, which no complex number's is.
func partsOf(x any) (re, im tower.Number) {
	switch x := x.(type) {
	case tower.Number:
		if x.IsComplex() {
			return x.Re(), x.Im()
		}
		return x, im
	case exact.Real:
		return x.Number(), im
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
	if d, ok := x.(exact.Decimal); ok {
		return sameDecimal(level, d, y)
	}
	if d, ok := y.(exact.Decimal); ok {
		return sameDecimal(level, d, x)
	}
	_, xIsReal := x.(exact.Real)
	if _, yIsReal := y.(exact.Real); xIsReal != yIsReal && level < LevelEqualp {
		return false
	}
	if u, v := reflect.ValueOf(x), reflect.ValueOf(y); u.CanUint() && v.CanUint() {
		return u.Uint() == v.Uint() // a Number would allocate for the largest
	}
	a, b := partsOf(x)
	c, d := partsOf(y)
	return a.Eql(c) && b.Eql(d) || level >= LevelEqualp && a.Equal(c) && b.Equal(d)
}

// sameDecimal never expands a power of ten. Below equalp, the scale is part of a Decimal's kind.
func sameDecimal(level Level, x exact.Decimal, y any) bool {
	if d, ok := y.(exact.Decimal); ok {
		return (level >= LevelEqualp || x.Scale() == d.Scale()) && x.Equal(d)
	}
	re, im := partsOf(y)
	return level >= LevelEqualp && im.IsZero() && x.Key() == re.Key()
}

// numberSize returns about how many bytes a number's digits take.
func numberSize(x any) int {
	switch x := x.(type) {
	case tower.Number:
		if x.IsComplex() {
			return realSize(x.Re()) + realSize(x.Im())
		}
		return realSize(x)
	case exact.Real:
		return realSize(x.Number())
	case exact.Decimal:
		return realSize(x.Coefficient())
	case *big.Int:
		return x.BitLen() / 8
	case *big.Rat:
		return x.Num().BitLen()/8 + x.Denom().BitLen()/8
	}
	return 0
}

func realSize(x tower.Number) int {
	if x.IsFloat() {
		return 0
	}
	num, den := cell.Value(x).Fraction()
	return num.BitLen()/8 + den.BitLen()/8
}

func hashNumber(level Level, seed maphash.Seed, x any) uint64 {
	if d, ok := x.(exact.Decimal); ok {
		return d.Hash(seed)
	}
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
