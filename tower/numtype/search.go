package numtype

import (
	"encoding/binary"
	"slices"
)

// A search goes through the choices of one member from each argument, an argument at a time. It merges choices that
// can no longer be told apart, which keeps their number from multiplying with every argument.
type search struct {
	overloads Overloads
	args      []Type
	settledAt []int // for each signature, the argument from which on it takes every member
	calls     []call
	steps     int64 // how many are left

	results  []Type         // the intersections met so far
	indexes  map[string]int // into results, by text
	narrowed map[[2]int]int // what narrow has returned
}

// A call stands for all choices so far that leave the same signatures open and the same result.
type call struct {
	example *choice
	open    []int // the signatures that fit so far, and may yet fail
	result  int   // the intersection of the results of those that are sure to fit, as an index
}

// unfit is the result of a call that no signature is yet sure to fit.
const unfit = 0

// A choice is a member of one argument, after a choice for those before it.
type choice struct {
	before *choice
	member Type
}

func (c *choice) members() (members []Type) {
	for ; c != nil; c = c.before {
		members = append(members, c.member)
	}
	slices.Reverse(members)
	return members
}

const (
	freeSteps    = 1_000_000
	stepsPerPair = 4 // of a signature and a member
)

func newSearch(o Overloads, args []Type) *search {
	s := &search{
		overloads: o, args: args, settledAt: make([]int, len(o)), calls: make([]call, 1), steps: freeSteps,
		results: []Type{unfit: Number}, indexes: map[string]int{}, narrowed: map[[2]int]int{},
	}
	for _, arg := range args {
		s.steps += stepsPerPair * int64(len(o)) * int64(len(arg.literals)+1)
	}
	for i, signature := range o {
		if len(signature.Params) != len(args) {
			continue
		}
		at := len(args)
		for at > 0 && args[at-1].SubtypeOf(signature.Params[at-1]) {
			at--
		}
		s.settledAt[i], s.calls[0].open = at, append(s.calls[0].open, i)
	}
	return s
}

// extend gives each call each member of an argument, and reports whether the steps sufficed.
func (s *search) extend(arg int) bool {
	var longer []call
	var open []int
	var key []byte
	seen, members := map[string]bool{}, s.args[arg].Members()
	for _, c := range s.calls {
		for _, member := range members {
			result := c.result
			open, key = open[:0], key[:0]
			for _, i := range c.open {
				switch {
				case !member.SubtypeOf(s.overloads[i].Params[arg]):
				case s.settledAt[i] <= arg+1:
					result = s.narrow(result, i)
				default:
					open, key = append(open, i), binary.AppendUvarint(key, uint64(i))
				}
			}
			if key = binary.AppendUvarint(key, uint64(result)); !seen[string(key)] {
				const stepsToKeep = 16
				s.steps -= stepsToKeep
				seen[string(key)] = true
				longer = append(longer, call{&choice{c.example, member}, slices.Clone(open), result})
			}
			if s.steps -= int64(len(c.open) + 1); s.steps < 0 {
				return false
			}
		}
	}
	s.calls = longer
	return true
}

// narrow returns the intersection of a result with a signature's.
func (s *search) narrow(result, signature int) int {
	index, known := s.narrowed[[2]int{result, signature}]
	if known {
		return index
	}
	t := Intersect(s.results[result], s.overloads[signature].Result)
	text := t.String()
	if result != unfit { // the first costs no more than the signature is long
		s.steps -= int64(len(text))
	}
	if index, known = s.indexes[text]; !known {
		index, s.results = len(s.results), append(s.results, t)
		s.indexes[text] = index
	}
	s.narrowed[[2]int{result, signature}] = index
	return index
}
