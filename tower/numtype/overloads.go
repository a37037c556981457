package numtype

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/numtower/numtower/tower"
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

// Apply returns the type of a call's result. It takes each union member by member, intersects the results of the
// signatures that fit a choice of members, and unites those over all choices. An argument of type Never leaves no
// choices, and the result is Never.
//
// If some choice fits no signature, the error wraps [ErrNoSignature] and lists the signatures.
//
// Whether one does is as hard as whether a formula is a tautology, so the work has a limit: a million steps, and four
// more for each pair of a signature and a member. Past it, the error is [tower.ErrTooLarge]. It takes many union arguments
// that each tell different signatures apart to get there.
func (o Overloads) Apply(args ...Type) (Type, error) {
	s := newSearch(o, args)
	if len(s.calls[0].open) == 0 {
		return Never, o.mismatch(args, args)
	}
	if slices.ContainsFunc(args, Never.Equal) {
		return Never, nil
	}
	for i := range args {
		if !s.extend(i) {
			return Never, fmt.Errorf("numtype.Apply: %w: %d signatures split the first %d arguments into too many cases",
				tower.ErrTooLarge, len(o), i+1)
		}
	}
	results := make([]Type, len(s.calls))
	for i, c := range s.calls {
		if len(c.open) == 0 && c.result == unfit {
			return Never, o.mismatch(args, c.example.members())
		}
		for _, j := range c.open { // only a call without arguments has any left
			c.result = s.narrow(c.result, j)
		}
		results[i] = s.results[c.result]
	}
	return Union(results...), nil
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
// o accepts its parameters and gives a subtype of its result. Several signatures of o may share that work. It is
// false where [Overloads.Apply] passes its limit.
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
