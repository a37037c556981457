package width

import "fmt"

// CheckAssign reports whether values of type t can be stored in the runtime type to, from the types alone.
//
// An exact type goes into any exact type that holds all of its values. It also goes, rounded, into a float or complex
// type. A float goes into the same or a narrower float; widening is ErrFalseFidelity unless m has Hazardous. Everything
// else is ErrType: narrowing an exact type, losing an imaginary part, or making a float exact.
func (t Type) CheckAssign(to Type, m Modifier) error {
	return inOperation("CheckAssign", checkAssign(t, to, m))
}

func checkAssign(from, to Type, m Modifier) error {
	if err := needWidths(from, to); err != nil {
		return err
	}
	refuse := func(sentinel error, cause string) error {
		return fmt.Errorf("%w: cannot store %v in %v: %s", sentinel, from, to, cause)
	}
	lost := from.traits() &^ to.traits()
	switch {
	case to.virtual:
		return refuse(ErrType, "a virtual type lives only inside an expression")
	case lost&imaginary != 0:
		return refuse(ErrType, "it has no imaginary part")
	case lost&inexact != 0:
		return refuse(ErrType, "a float is not exact")
	case lost&fractional != 0:
		return refuse(ErrType, "it has no fractions")
	case lost&signed != 0:
		return refuse(ErrType, "it has no negative values")
	case from.is(inexact) && to.part > from.part && m&Hazardous == 0:
		return refuse(ErrFalseFidelity, "widening a float needs hazardous")
	case !to.is(inexact) && to.signedBits() < from.signedBits():
		return refuse(ErrType, "it is too narrow")
	}
	return m.check()
}

// Assign returns v as stored in the runtime type to, where [Type.CheckAssign] allows that. A value that Published has
// carried past its type gives ErrOverflow if it does not fit. Canonical and CanReduce reduce as they do in an operation;
// an assignment never wraps.
func (v Value) Assign(to Type, m Modifier) (Value, error) {
	if err := checkAssign(v.typ, to, m); err != nil {
		return Value{}, inOperation("Assign", err)
	}
	stored, err := v.store(to, m)
	return stored, inOperation("Assign", err)
}

// store is Assign once the types are checked.
func (v Value) store(to Type, m Modifier) (Value, error) {
	if to.is(inexact) {
		return to.rounded(v.re, v.im), nil
	}
	x := v.operand()
	return to.exactValue(x.re, x.im).settle(m&(Canonical|CanReduce), false)
}
