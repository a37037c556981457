package numtype

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// ErrNoSignature reports a call that fits none of a function's signatures.
var ErrNoSignature = errors.New("no signature fits")

// A Signature is a function type: arguments in Params give a value in Result.
type Signature struct {
	Params []Type
	Result Type
}

// Overloads is an intersection of function types: a function that has all of these signatures at once. Their order
// does not matter.
type Overloads []Signature

// A call stands for all choices of one member from each argument so far that leave the same signatures fitting.
type call struct {
	example []Type
	fits    []int // indexes of signatures
}

// Apply returns the type of a call's result. It takes each union member by member, intersects the results of the
// signatures that fit a choice of members, and unites those over all choices. An argument of type Never leaves no
// choices, and the result is Never.
//
// If some choice fits no signature, the error wraps [ErrNoSignature] and lists the signatures.
func (o Overloads) Apply(args ...Type) (Type, error) {
	var start call
	for i, s := range o {
		if len(s.Params) == len(args) {
			start.fits = append(start.fits, i)
		}
	}
	if len(start.fits) == 0 {
		return Never, o.mismatch(args, args)
	}
	calls := []call{start}
	for _, arg := range args {
		calls = o.extend(calls, arg.Members())
	}
	results := make([]Type, len(calls))
	for i, c := range calls {
		if len(c.fits) == 0 {
			return Never, o.mismatch(args, c.example)
		}
		results[i] = Number
		for _, j := range c.fits {
			results[i] = Intersect(results[i], o[j].Result)
		}
	}
	return Union(results...), nil
}

// extend gives each call each member as its next argument. Merging calls that fit the same signatures keeps their
// number from multiplying with every argument.
func (o Overloads) extend(calls []call, members []Type) []call {
	var longer []call
	seen := map[string]bool{}
	for _, c := range calls {
		for _, member := range members {
			fits := slices.DeleteFunc(slices.Clone(c.fits), func(i int) bool {
				return !member.SubtypeOf(o[i].Params[len(c.example)])
			})
			if key := fmt.Sprint(fits); !seen[key] {
				seen[key] = true
				longer = append(longer, call{append(slices.Clip(c.example), member), fits})
			}
		}
	}
	return longer
}

func (o Overloads) mismatch(args, members []Type) error {
	subject := tuple(members)
	if whole := tuple(args); whole != subject {
		subject += ", a case of " + whole
	}
	if len(o) == 0 {
		return fmt.Errorf("numtype.Apply: %w %s: there are no signatures", ErrNoSignature, subject)
	}
	return fmt.Errorf("numtype.Apply: %w %s: the signatures are %v", ErrNoSignature, subject, o)
}

// SubtypeOf reports whether a function of type o can stand wherever one of type p is wanted: for each signature of p,
// o accepts its parameters and gives a subtype of its result. Several signatures of o may share that work.
func (o Overloads) SubtypeOf(p Overloads) bool {
	return !slices.ContainsFunc(p, func(want Signature) bool {
		result, err := o.Apply(want.Params...)
		return err != nil || !result.SubtypeOf(want.Result)
	})
}

// SubtypeOf reports whether a function of type s can stand wherever one of type t is wanted: s takes at least t's
// arguments, and gives at most t's results.
func (s Signature) SubtypeOf(t Signature) bool { return Overloads{s}.SubtypeOf(Overloads{t}) }

// String gives, for example, "(Nat, Nat) → Int".
func (s Signature) String() string { return tuple(s.Params) + " → " + s.Result.String() }

// String gives the signatures in order, with "; " between them.
func (o Overloads) String() string { return join(o, "; ") }

func tuple(ts []Type) string { return "(" + join(ts, ", ") + ")" }

func join[T fmt.Stringer](items []T, separator string) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = item.String()
	}
	return strings.Join(texts, separator)
}
