package width

import (
	"fmt"
	"sync"

	"github.com/numtower/numtower/tower"
)

// An Operator defines an operator of your own for one pair of families.
type Operator struct {
	// Left, Right and Result are generic types, such as guint.
	Left, Right, Result Type

	// Commutes makes the definition serve the other order too, by swapping the operands.
	Commutes bool

	// Width gives the result's part width from those of Left and Right. An exact result has the narrowest virtual type
	// with parts that wide, and an inexact result the narrowest such float.
	Width func(n, m int) int

	// Eval computes the result, which then goes into its type as by [New]. It may be nil if only types are needed.
	Eval func(x, y tower.Number) (tower.Number, error)
}

// Operators is a table of operators of your own. Its zero value is empty and ready. It is safe for concurrent use, and
// must not be copied.
type Operators struct {
	unstorable
	mu    sync.RWMutex
	table map[operatorKey]Operator
}

type operatorKey struct {
	name        string
	left, right family
}

// Register adds a definition of the named operator. A name may have one for each pair of families. It gives ErrType if
// the definition is incomplete, or if the pair already has one.
func (o *Operators) Register(name string, def Operator) error {
	refuse := func(cause string) error {
		return inOperation("Register", inExpression(def.Left, name, def.Right, fmt.Errorf("%w: %s", ErrType, cause)))
	}
	switch {
	case name == "":
		return refuse("the operator has no name")
	case !def.Left.IsGeneric() || !def.Right.IsGeneric() || !def.Result.IsGeneric():
		return refuse("Left, Right and Result must be generic types")
	case def.Width == nil:
		return refuse("the operator has no Width")
	}
	keys := []operatorKey{{name, def.Left.family, def.Right.family}}
	if def.Commutes {
		keys = append(keys, operatorKey{name, def.Right.family, def.Left.family})
	}

	o.mu.Lock()
	defer o.mu.Unlock()
	for _, key := range keys {
		if _, taken := o.table[key]; taken {
			return refuse("the operator is already defined for these families")
		}
	}
	if o.table == nil {
		o.table = map[operatorKey]Operator{}
	}
	for _, key := range keys {
		o.table[key] = def
	}
	return nil
}

// Result returns the type of the named operator's result. It gives ErrType if no definition fits, and ErrOverflow if
// no type is wide enough.
func (o *Operators) Result(name string, left, right Type) (Type, error) {
	_, t, err := o.resolve(name, left, right)
	if err != nil {
		return Type{}, inOperation("Result", inExpression(left, name, right, err))
	}
	return t, nil
}

// Apply evaluates the named operator. It passes on Eval's error, and gives ErrOverflow if the result does not fit the
// width that the definition promised.
func (o *Operators) Apply(name string, x, y Value) (Value, error) {
	z, err := o.apply(name, x, y)
	if err != nil {
		return Value{}, inOperation("Apply", inExpression(x.typ, name, y.typ, err))
	}
	return z, nil
}

func (o *Operators) apply(name string, x, y Value) (Value, error) {
	def, t, err := o.resolve(name, x.typ, y.typ)
	if err != nil {
		return Value{}, err
	}
	if def.Eval == nil {
		return Value{}, fmt.Errorf("%w: the operator has no Eval", ErrType)
	}
	if x.typ.family != def.Left.family {
		x, y = y, x
	}
	z, err := def.Eval(x.Number(), y.Number())
	if err != nil {
		return Value{}, err
	}
	return t.fromNumber(z)
}

func (o *Operators) resolve(name string, x, y Type) (def Operator, result Type, err error) {
	if err := needWidths(x, y); err != nil {
		return def, result, err
	}
	o.mu.RLock()
	def, found := o.table[operatorKey{name, x.family, y.family}]
	o.mu.RUnlock()
	if !found {
		return def, result, fmt.Errorf("%w: the operator is not defined for %v and %v", ErrType, x.Generic(), y.Generic())
	}
	if x.family != def.Left.family {
		x, y = y, x
	}
	switch part := def.Width(int(x.part), int(y.part)); {
	case part < 1:
		err = fmt.Errorf("%w: the operator's Width gave %d", ErrType, part)
	case def.Result.is(inexact):
		result, err = runtimeType(def.Result.family, part)
	default:
		result, err = virtualType(def.Result.family, part)
	}
	return def, result, err
}
