package tower

// Sum returns xs[0] + xs[1] + …, or 0 if there are none. The value is that of adding from the left, but the exact
// operands before the first float go up a balanced tree, which is much faster for ratios.
func Sum(xs ...Number) Number { return adding.reduce(xs) }

// Product returns xs[0]·xs[1]···, or 1 if there are none. It works as [Sum] does.
func Product(xs ...Number) Number { return multiplying.reduce(xs) }

// A folding is one of the two associative operations.
type folding bool

const adding, multiplying folding = false, true

func (f folding) reduce(xs []Number) Number {
	switch {
	case len(xs) == 0 && f == adding:
		return Int(0)
	case len(xs) == 0:
		return Int(1)
	}
	exact := 0
	for exact < len(xs) && xs[exact].IsExact() {
		exact++
	}
	exact = max(exact, 1)
	var v Var
	z := f.tree(&v, xs[:exact])
	for _, x := range xs[exact:] {
		z = f.apply(z, x)
	}
	return z
}

func (f folding) apply(x, y Number) Number {
	if f == adding {
		return x.Add(y)
	}
	return x.Mul(y)
}

// tree needs at least one operand. It folds its leaves in v.
func (f folding) tree(v *Var, xs []Number) Number {
	switch {
	case len(xs) == 1:
		return xs[0]
	case len(xs) <= 3 || !f.isLeaf(xs):
		return f.apply(f.tree(v, xs[:len(xs)/2]), f.tree(v, xs[len(xs)/2:]))
	}
	v.Set(xs[0])
	for _, x := range xs[1:] {
		if f == adding {
			v.Add(x)
		} else {
			v.Mul(x)
		}
	}
	return v.Number()
}

// isLeaf reports whether a loop beats a tree. It does where the result grows slowly, or stays a few dozen words long.
func (f folding) isLeaf(xs []Number) bool {
	const shortOperands, integerTerms = 32, 256
	if len(xs) > integerTerms {
		return false
	}
	for _, x := range xs {
		if f == adding && x.IsInteger() {
			continue
		}
		if _, short := x.cell().Short(); !short || len(xs) > shortOperands {
			return false
		}
	}
	return true
}
