package width

// The unreduced formulas stand here once, over any ring. On integers they compute values; on the ranges of integers
// they derive the Safe widths. So the widths and the values cannot drift apart.

// A ring is what the formulas compute with: integers, or ranges of them.
type ring[T any] interface {
	Add(T) T
	Sub(T) T
	Mul(T) T
	Neg() T
	Abs() T
}

// A fraction has a positive denominator, and need not be in lowest terms.
type fraction[T ring[T]] struct{ num, den T }

// An operand is re + im·i. If its type is real, im is 0/1.
type operand[T ring[T]] struct {
	re, im  fraction[T]
	complex bool
}

func (x fraction[T]) neg() fraction[T] { return fraction[T]{x.num.Neg(), x.den} }

func (x fraction[T]) add(y fraction[T]) fraction[T] {
	return fraction[T]{x.num.Mul(y.den).Add(y.num.Mul(x.den)), x.den.Mul(y.den)}
}

func (x fraction[T]) mul(y fraction[T]) fraction[T] {
	return fraction[T]{x.num.Mul(y.num), x.den.Mul(y.den)}
}

func (x fraction[T]) reciprocal(signum func(T) T) fraction[T] {
	return fraction[T]{x.den.Mul(signum(x.num)), x.num.Abs()}
}

// overOneDenominator writes x as (p + q·i)/d.
func (x operand[T]) overOneDenominator() (p, q, d T) {
	return x.re.num.Mul(x.im.den), x.im.num.Mul(x.re.den), x.re.den.Mul(x.im.den)
}

// scale multiplies each part of x by a real k.
func (x operand[T]) scale(k fraction[T]) (re, im fraction[T]) {
	if !x.complex {
		return x.re.mul(k), x.im
	}
	return x.re.mul(k), x.im.mul(k)
}

// unreduced returns x op y with no common factor taken out. A divisor must not be zero. signum gives -1, 0 or 1.
func unreduced[T ring[T]](op Op, x, y operand[T], signum func(T) T) (re, im fraction[T]) {
	switch {
	case op == Add:
		return x.re.add(y.re), x.im.add(y.im)
	case op == Sub:
		return x.re.add(y.re.neg()), x.im.add(y.im.neg())
	case op == Div && !y.complex:
		return x.scale(y.re.reciprocal(signum))
	case !y.complex:
		return x.scale(y.re)
	case op == Mul && !x.complex:
		return y.scale(x.re)
	}
	p, q, d := x.overOneDenominator()
	r, s, e := y.overOneDenominator()
	if op == Div { // 1/y = (r - s·i)·e / (r² + s²)
		absR, absS := r.Abs(), s.Abs()
		r, s, e = r.Mul(e), s.Mul(e).Neg(), absR.Mul(absR).Add(absS.Mul(absS))
	}
	den := d.Mul(e)
	return fraction[T]{p.Mul(r).Sub(q.Mul(s)), den}, fraction[T]{p.Mul(s).Add(q.Mul(r)), den}
}
