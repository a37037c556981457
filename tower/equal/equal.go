// Package equal gives Go values Common Lisp's four equalities, each of which includes the ones before it:
//
//	eq      identity
//	eql     and numbers of the same kind and value, and characters
//	equal   and strings with the same text, and conses with equal parts
//	equalp  and numbers of the same value, characters and strings without case, and vectors with equalp elements
//
// A number is a tower.Number, or one of Go's own numbers, a *big.Int or a *big.Rat, which stands for the tower.Number
// of its value. An exact.Decimal and an exact.Real are numbers of kinds of their own. A character is a [Char]; a rune is
// a number. A string is a [*String] or a Go string, and a vector is a []any; to equalp, a string is a vector of its
// characters. Symbols are compared by identity, and nil only with nil.
//
// Values that have no identity in Go, such as numbers, characters and Go strings, are eq if they can't be told apart.
// Any other type is compared by identity at every level, unless it is registered in a [Table]. Identity is Go's ==,
// except that it never panics, floats are compared as by eql, and a slice, map or function is identical to itself.
// Two copies of a struct or array that holds a function may differ, since Go hides which closure it is.
//
// Structures may be of any depth, shared or circular. Two are equal if no path into them leads to a difference, and
// the time to compare them is about linear in the memory that they take, however much they share.
package equal

import (
	"fmt"
	"hash/maphash"
	"slices"
	"strings"

	"github.com/numtower/numtower/internal/nat"
)

// A Level is one of the four equalities. A higher level finds more values equal.
type Level uint8

// The levels.
const (
	LevelEq Level = iota
	LevelEql
	LevelEqual
	LevelEqualp
)

var levelNames = [...]string{"eq", "eql", "equal", "equalp"}

// String returns ":eq", ":eql", ":equal" or ":equalp".
func (l Level) String() string {
	if l > LevelEqualp {
		return fmt.Sprintf("Level(%d)", uint8(l))
	}
	return ":" + levelNames[l]
}

// ParseLevel reads ":eq", ":eql", ":equal" or ":equalp", in either case, with or without the colon.
// Any other text is an error that wraps tower.ErrSyntax.
func ParseLevel(s string) (Level, error) {
	name := strings.ToLower(strings.TrimPrefix(strings.TrimSpace(s), ":"))
	if i := slices.Index(levelNames[:], name); i >= 0 {
		return Level(i), nil
	}
	return 0, nat.SyntaxError("equal.ParseLevel", s, 0, "expected :eq, :eql, :equal or :equalp")
}

// standard has no registered types, so that one package can't change what another's comparisons mean.
var standard Table

// Eq reports whether x and y are identical. Numbers have no identity, and are Eq if they are [Eql].
func Eq(x, y any) bool { return At(LevelEq, x, y) }

// Eql reports whether x and y are identical, or are the same character, or numbers of the same kind and value.
func Eql(x, y any) bool { return At(LevelEql, x, y) }

// Equal reports whether x and y are [Eql], or are strings with the same text, or conses with Equal parts.
func Equal(x, y any) bool { return At(LevelEqual, x, y) }

// Equalp reports whether x and y are [Equal], or are numbers of the same value, characters or strings that differ
// only under Unicode's simple case folding, or conses or vectors with Equalp parts. A string is Equalp to a vector of
// its characters.
func Equalp(x, y any) bool { return At(LevelEqualp, x, y) }

// At reports whether x and y are equal at a level.
func At(level Level, x, y any) bool { return standard.At(level, x, y) }

// Hash returns a hash of x. With one seed, values that are equal at the level hash alike.
// It reads only the first 1,024 values of a structure, and at LevelEqualp as many characters of each text inside it.
func Hash(level Level, seed maphash.Seed, x any) uint64 { return standard.Hash(level, seed, x) }
