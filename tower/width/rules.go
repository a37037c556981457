package width

import (
	"fmt"
	"strings"
)

// An Op is an arithmetic operator.
type Op uint8

// The operators.
const (
	Add Op = iota
	Sub
	Mul
	Div
)

const opSymbols = "+-*/"

// String gives "+", "-", "*" or "/".
func (op Op) String() string {
	if op > Div {
		return fmt.Sprintf("Op(%d)", uint8(op))
	}
	return opSymbols[op : op+1]
}

// A Modifier is a set of changes to an operation or an assignment. 0 is none.
type Modifier uint8

// The modifiers, to be combined with |.
const (
	NoPromote Modifier = 1 << iota // an exact result keeps its operands' width, and may be ErrOverflow
	Hazardous                      // with NoPromote, each part wraps instead; in an assignment, a float may widen
	Canonical                      // a rational result is reduced
	CanReduce                      // a rational result is reduced if it would not fit otherwise

	allModifiers = NoPromote | Hazardous | Canonical | CanReduce
)

var modifierNames = [...]string{"nopromote", "hazardous", "canonical", "canreduce"}

// String gives the modifiers as a program spells them, such as "nopromote hazardous", or "none".
func (m Modifier) String() string {
	if m == 0 {
		return "none"
	}
	if m > allModifiers {
		return fmt.Sprintf("Modifier(%d)", uint8(m))
	}
	var names []string
	for i, name := range modifierNames {
		if m&(1<<i) != 0 {
			names = append(names, name)
		}
	}
	return strings.Join(names, " ")
}

func (m Modifier) wraps() bool { return m&NoPromote != 0 && m&Hazardous != 0 }

func (m Modifier) check() error {
	if m > allModifiers {
		return fmt.Errorf("%w: unknown %v", ErrType, m)
	}
	return nil
}

// Rules is a set of rules for result types. The two sets differ only in sums with a rational or crat operand.
type Rules uint8

const (
	// Safe gives the narrowest type that holds every result, so a promoted result never overflows.
	Safe Rules = iota
	// Published gives the widths of Merg-E's table for +, which are too narrow for fractions. A value that exceeds its
	// virtual type is carried exactly, and is ErrOverflow only if it does not fit where it is stored.
	Published
)

// String gives "safe" or "published".
func (r Rules) String() string {
	if r > Published {
		return fmt.Sprintf("Rules(%d)", uint8(r))
	}
	return [...]string{"safe", "published"}[r]
}

// Result returns the type of left op right. It gives ErrOverflow if that would be past the widest virtual type, and
// ErrType for a generic operand.
func (r Rules) Result(op Op, left, right Type, m Modifier) (Type, error) {
	t, err := r.result(op, left, right, m)
	if err != nil {
		return Type{}, inOperation("Result", inExpression(left, op.String(), right, err))
	}
	return t, nil
}

func (r Rules) result(op Op, x, y Type, m Modifier) (Type, error) {
	if r > Published || op > Div || m > allModifiers {
		return Type{}, fmt.Errorf("%w: unknown rules, operator or modifier in %v, %v, %v", ErrType, r, op, m)
	}
	if x.part == 0 || y.part == 0 {
		return Type{}, needWidths(x, y)
	}
	want := x.traits() | y.traits()
	switch {
	case want&inexact != 0:
		return demote(x, y), nil
	case op == Div:
		want |= fractional
	case op == Sub && m&NoPromote == 0:
		want |= signed
	}
	f := familyWith(want)
	switch {
	case m&NoPromote != 0 && f == uintFamily:
		return runtimeType(f, keptWidth(x, y))
	case m&NoPromote != 0:
		return virtualType(f, keptWidth(x, y))
	case op == Add && r == Published, op <= Sub && f <= intFamily:
		return virtualType(f, sumWidth(x, y))
	case f <= intFamily:
		return virtualType(f, productWidth(x, y))
	}
	return virtualType(f, derivedWidth(op, x, y))
}

// demote returns the type of an operation with an inexact operand: the narrowest float among them, and complex if
// either is. A generic float stands for a width that is not yet known, and has no say.
func demote(x, y Type) Type {
	t := Type{family: familyWith(x.traits() | y.traits())}
	for _, operand := range [...]Type{x, y} {
		if operand.is(inexact) && operand.part != 0 && (t.part == 0 || operand.part < t.part) {
			t.part = operand.part
		}
	}
	return t
}

// keptWidth is the published part width under NoPromote. An integer adopts the width of an operand of a later family.
func keptWidth(x, y Type) int {
	if x.family > y.family {
		x, y = y, x
	}
	if x.isInteger() && x.family != y.family {
		return int(y.part)
	}
	return int(max(x.part, y.part))
}

// sumWidth is the published part width of a sum: one bit more than the wider operand, where a uint beside a signed
// operand first gains a sign bit. For integers it is the narrowest that holds a sum, or a difference.
func sumWidth(x, y Type) int {
	if x.family == y.family {
		return int(max(x.part, y.part)) + 1
	}
	return max(x.signedBits(), y.signedBits()) + 1
}

// productWidth is the narrowest width for a product of integers. A factor of 0 or 1 adds nothing.
func productWidth(x, y Type) int {
	if min(x.part, y.part) == 1 {
		return int(max(x.part, y.part))
	}
	return int(x.part + y.part)
}
