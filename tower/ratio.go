package tower

import (
	"github.com/numtower/numtower/internal/gcd"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/tower/internal/integer"
)

// The operands here are rational. Where all four parts fit an int32, a sum of two products fits an int64.

func addRatios(x, y Number) Number {
	a, b, xSmall := x.cell().SmallFraction()
	if c, d, ySmall := y.cell().SmallFraction(); xSmall && ySmall {
		return addSmallFractions(a, b, c, d)
	}
	xNum, xDen := x.fraction()
	yNum, yDen := y.fraction()
	return fromFraction(integer.AddFractions(xNum, xDen, yNum, yDen))
}

func subRatios(x, y Number) Number {
	a, b, xSmall := x.cell().SmallFraction()
	if c, d, ySmall := y.cell().SmallFraction(); xSmall && ySmall {
		return addSmallFractions(a, b, -c, d)
	}
	xNum, xDen := x.fraction()
	yNum, yDen := y.fraction()
	return fromFraction(integer.AddFractions(xNum, xDen, yNum.Neg(), yDen))
}

// addSmallFractions is integer.AddFractions in machine words.
func addSmallFractions(a, b, c, d int64) Number {
	g := gcd64(b, d)
	if g == 1 {
		return fromFraction(integer.New(a*d+c*b), integer.New(b*d))
	}
	b /= g
	t := a*(d/g) + c*b
	if h := gcd64(t%g, g); h != 1 {
		t, d = t/h, d/h
	}
	return fromFraction(integer.New(t), integer.New(b*d))
}

func gcd64(x, y int64) int64 {
	return int64(gcd.OfWords(nat.Word(integer.Magnitude(x)), nat.Word(integer.Magnitude(y))))
}

func mulRatios(x, y Number) Number {
	a, b, xSmall := x.cell().SmallFraction()
	if c, d, ySmall := y.cell().SmallFraction(); xSmall && ySmall {
		return fromQuotient(integer.New(a*c), integer.New(b*d))
	}
	xNum, xDen := x.fraction()
	yNum, yDen := y.fraction()
	return fromFraction(integer.MulFractions(xNum, xDen, yNum, yDen))
}

// divRatios needs y ≠ 0.
func divRatios(x, y Number) Number {
	a, b, xSmall := x.cell().SmallFraction()
	if c, d, ySmall := y.cell().SmallFraction(); xSmall && ySmall {
		return fromQuotient(integer.New(a*d), integer.New(b*c))
	}
	xNum, xDen := x.fraction()
	yNum, yDen := reciprocal(y.fraction())
	return fromFraction(integer.MulFractions(xNum, xDen, yNum, yDen))
}

// reciprocal returns den/num with the sign above. It needs num ≠ 0.
func reciprocal(num, den integer.Int) (newNum, newDen integer.Int) {
	if num.IsNegative() {
		return den.Neg(), num.Neg()
	}
	return den, num
}
