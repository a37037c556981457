package width

import (
	"fmt"
	"math/bits"
	"strconv"
	"strings"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/tower"
)

// A family is a kind of number at any width. The exact families stand in the order of the published table.
type family uint8

const (
	noFamily family = iota
	uintFamily
	intFamily
	cintFamily
	rationalFamily
	cratFamily
	floatFamily
	complexFamily
)

// Traits say what a family's values can be. A family holds those whose traits it includes.
type traits uint8

const (
	signed traits = 1 << iota
	imaginary
	fractional
	inexact
)

// The widths of one part of an exact type.
const (
	maxRuntimePart = 16384
	maxVirtualPart = 32768
)

var families = [...]struct {
	name        string
	traits      traits
	parts       int
	least, most int // runtime widths of one part
}{
	uintFamily:     {"uint", 0, 1, 1, maxRuntimePart},
	intFamily:      {"int", signed, 1, 2, maxRuntimePart},
	cintFamily:     {"cint", signed | imaginary, 2, 8, maxRuntimePart},
	rationalFamily: {"rational", signed | fractional, 2, 8, maxRuntimePart},
	cratFamily:     {"crat", signed | imaginary | fractional, 4, 8, maxRuntimePart},
	floatFamily:    {"float", signed | fractional | inexact, 1, 16, 256},
	complexFamily:  {"complex", signed | imaginary | fractional | inexact, 2, 16, 256},
}

// familyWith returns the first family that has all of the traits.
func familyWith(want traits) family {
	f := uintFamily
	for families[f].traits&want != want {
		f++
	}
	return f
}

// A Type is a runtime type such as uint8, a virtual type such as Vuint9, or a generic type such as guint. Types compare
// with ==. The zero Type is not a type: using it gives ErrType.
type Type struct {
	family  family
	virtual bool
	part    int32 // the width of one part; 0 in a generic type
}

func (t Type) traits() traits { return families[t.family].traits }

// is reports whether t has any of the traits.
func (t Type) is(some traits) bool { return t.traits()&some != 0 }

func (t Type) isInteger() bool { return t.family == uintFamily || t.family == intFamily }

// signedBits returns the width of the two's complement integer that holds t's numerators.
func (t Type) signedBits() int {
	if t.family == uintFamily {
		return int(t.part) + 1
	}
	return int(t.part)
}

// leastVirtualPart is 2 wherever there is a sign bit, so that every type holds 1.
func (f family) leastVirtualPart() int {
	if f == uintFamily {
		return 1
	}
	return 2
}

// virtualType returns the narrowest virtual type of an exact family whose parts have at least the given width.
func virtualType(f family, part int) (Type, error) {
	if part > maxVirtualPart {
		return Type{}, fmt.Errorf("%w: parts of %d bits are past the widest virtual type, %v",
			ErrOverflow, part, Type{f, true, maxVirtualPart})
	}
	return Type{f, true, int32(max(part, f.leastVirtualPart()))}, nil
}

// runtimeType returns the narrowest runtime type of a family whose parts have at least the given width.
func runtimeType(f family, part int) (Type, error) {
	if most := families[f].most; part > most {
		return Type{}, fmt.Errorf("%w: parts of %d bits are past the widest runtime type, %v",
			ErrOverflow, part, Type{f, false, int32(most)})
	}
	return Type{f, false, 1 << bits.Len(uint(max(part, families[f].least)-1))}, nil
}

// needWidths returns an error unless each type is a runtime or a virtual type.
func needWidths(types ...Type) error {
	for _, t := range types {
		if t.family == noFamily {
			return fmt.Errorf("%w: the zero Type is not a type", ErrType)
		}
		if t.part == 0 {
			return fmt.Errorf("%w: %v is generic and has no width", ErrType, t)
		}
	}
	return nil
}

// Runtime returns the smallest runtime type that holds t. It gives ErrOverflow if there is none, and ErrType for a
// generic type.
func (t Type) Runtime() (r Type, err error) {
	if err = needWidths(t); err == nil {
		r, err = runtimeType(t.family, int(t.part))
	}
	if err != nil {
		return Type{}, fmt.Errorf("width.Runtime: %v: %w", t, err)
	}
	return r, nil
}

// Generic returns the generic type of t's family: guint for uint8 or Vuint9.
func (t Type) Generic() Type { return Type{family: t.family} }

// IsGeneric reports whether t stands for every width of its family.
func (t Type) IsGeneric() bool { return t.family != noFamily && t.part == 0 }

// IsVirtual reports whether t is the type of an intermediate result, rather than of storage.
func (t Type) IsVirtual() bool { return t.virtual }

// Bits returns the width in t's name: 44 for Vcrat44. It is 0 for a generic type.
func (t Type) Bits() int { return int(t.part) * families[t.family].parts }

// PartBits returns the width of one of t's integers or floats: 11 for Vcrat44. It is 0 for a generic type.
func (t Type) PartBits() int { return int(t.part) }

// String gives t's name, such as "uint8", "Vcrat44" or "gfloat".
func (t Type) String() string {
	name := families[t.family].name
	switch {
	case t.family == noFamily:
		return "invalid"
	case t.part == 0:
		return "g" + name
	case t.virtual:
		name = "V" + name
	}
	return name + strconv.Itoa(t.Bits())
}

// ParseType reads a type's name. For any other text the error is both ErrType and [tower.ErrSyntax], and says which
// widths exist.
func ParseType(s string) (Type, error) {
	t, err := parseType(s)
	return t, inOperation("ParseType", err)
}

// MustParseType is like ParseType but panics on an error.
func MustParseType(s string) Type {
	t, err := ParseType(s)
	if err != nil {
		panic(err)
	}
	return t
}

func parseType(s string) (Type, error) {
	name, virtual := strings.CutPrefix(s, "V")
	for f := uintFamily; f <= complexFamily; f++ {
		if s == "g"+families[f].name {
			return Type{family: f}, nil
		}
		if digits, ok := strings.CutPrefix(name, families[f].name); ok {
			n, _ := strconv.Atoi(digits) // a bad number fails the comparison of names
			t := Type{f, virtual, int32(n / families[f].parts)}
			if !t.exists() || t.String() != s {
				return Type{}, notAType(s, t.existingWidths())
			}
			return t, nil
		}
	}
	return Type{}, notAType(s, "the families are uint, int, cint, rational, crat, float and complex")
}

func (t Type) exists() bool {
	if t.virtual {
		return !t.is(inexact) && t.family.leastVirtualPart() <= int(t.part) && t.part <= maxVirtualPart
	}
	r, _ := runtimeType(t.family, int(t.part))
	return r == t
}

func (t Type) existingWidths() string {
	f := families[t.family]
	switch {
	case !t.virtual:
		return fmt.Sprintf("%s widths are the powers of two from %d to %d", f.name, f.least*f.parts, f.most*f.parts)
	case t.is(inexact):
		return f.name + " has no virtual types"
	}
	return fmt.Sprintf("V%s widths go from %d to %d in steps of %d",
		f.name, t.family.leastVirtualPart()*f.parts, maxVirtualPart*f.parts, f.parts)
}

func notAType(s, cause string) error {
	return fmt.Errorf("%w: %w: %s is not a type: %s", ErrType, tower.ErrSyntax, nat.Excerpt(s, 0), cause)
}

// MarshalText gives t's name. The zero Type has none.
func (t Type) MarshalText() ([]byte, error) {
	if t.family == noFamily {
		return nil, inOperation("MarshalText", needWidths(t))
	}
	return []byte(t.String()), nil
}

// UnmarshalText reads a type's name. An error leaves t unchanged.
func (t *Type) UnmarshalText(text []byte) error {
	parsed, err := ParseType(string(text))
	if err == nil {
		*t = parsed
	}
	return err
}
