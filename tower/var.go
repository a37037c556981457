package tower

import (
	"fmt"

	"github.com/numtower/numtower/tower/internal/cell"
	"github.com/numtower/numtower/tower/internal/integer"
)

// A Var is a mutable Number for hot loops. It keeps its memory, so arithmetic on integers and ratios allocates only as
// the value grows. Each method gives what the same operation on Numbers gives, for every kind. The zero value is 0.
//
// A Var must not be copied once it is used, and go vet reports a copy. It is not safe for concurrent use, and has no
// stored form: marshal its [Var.Number].
type Var struct {
	_ noCopy
	unstored
	value  Number // its words may lie in buffer, and then must not leave the Var
	buffer integer.Buffer
}

// noCopy has the methods by which go vet knows a type that must not be copied.
type noCopy struct{}

func (*noCopy) Lock()   {}
func (*noCopy) Unlock() {}

// unstored lends Var a method that encoders find on a value too, which a method of Var's own could have only by copying.
type unstored struct{}

// MarshalText always gives [ErrDomain]. Without it, encoders would write every Var as the same empty value.
func (unstored) MarshalText() ([]byte, error) {
	return nil, fmt.Errorf("tower.Var: %w: a Var has no stored form; marshal its Number", ErrDomain)
}

// Set sets v to x.
func (v *Var) Set(x Number) { v.value = x }

// Number returns v's value. Later changes to v don't reach it.
func (v *Var) Number() Number { return Number(v.value.cell().Outside(&v.buffer)) }

// Add sets v to v + x.
func (v *Var) Add(x Number) { v.add(x, 0) }

// Sub sets v to v - x.
func (v *Var) Sub(x Number) { v.add(x, -1) }

func (v *Var) addAny(x Number, subtract bool) {
	switch z := v.value; {
	case z.IsInteger() && x.IsInteger() && subtract:
		v.Set(fromInteger(v.buffer.Sub(z.integer(), x.integer())))
	case z.IsInteger() && x.IsInteger():
		v.Set(fromInteger(v.buffer.Add(z.integer(), x.integer())))
	case z.IsRational() && x.IsRational():
		v.Set(Number(cell.Sum(&v.buffer, z.cell(), x.cell(), subtract)))
	case subtract:
		v.Set(sub(v.Number(), x))
	default:
		v.Set(add(v.Number(), x))
	}
}

func (v *Var) mulAny(x Number) {
	switch z := v.value; {
	case z.IsInteger() && x.IsInteger():
		v.Set(fromInteger(v.buffer.Mul(z.integer(), x.integer())))
	case z.IsRational() && x.IsRational():
		v.Set(Number(cell.Product(&v.buffer, z.cell(), x.cell())))
	default:
		v.Set(mul(v.Number(), x))
	}
}

// Div sets v to v/x. Its errors are those of [Number.Div], and leave v unchanged.
func (v *Var) Div(x Number) (err error) {
	const op = "tower.Var.Div"
	if x.isExactZero() {
		return divisionByZero(op)
	}
	defer catchTooLarge(op, &err)
	if z := v.value; z.IsRational() && x.IsRational() {
		v.Set(Number(cell.Div(&v.buffer, z.cell(), x.cell())))
	} else {
		v.Set(div(v.Number(), x))
	}
	return nil
}

// AddMul sets v to v + x·y. A float product is rounded before it is added.
func (v *Var) AddMul(x, y Number) { v.addMul(x, y, 0) }

// SubMul sets v to v - x·y, as [Var.AddMul] adds.
func (v *Var) SubMul(x, y Number) { v.addMul(x, y, -1) }

func (v *Var) addMulAny(x, y Number, sign int64) {
	switch z := v.value; {
	case z.IsInteger() && x.IsInteger() && y.IsInteger():
		v.Set(fromInteger(v.buffer.AddMul(z.integer(), x.integer(), y.integer(), sign)))
	case z.IsRational() && x.IsRational() && y.IsRational():
		v.Set(Number(cell.AddProduct(&v.buffer, z.cell(), x.cell(), y.cell(), sign < 0)))
	case sign < 0:
		v.Sub(x.Mul(y))
	default:
		v.Add(x.Mul(y))
	}
}
