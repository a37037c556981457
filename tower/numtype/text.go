package numtype

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/numtower/numtower/tower"
	"github.com/numtower/numtower/tower/internal/numeral"
	"github.com/numtower/numtower/tower/internal/wire"
)

const maxNesting = 1000

var baseNames = [...]string{never: "Never", natural: "Nat", integer: "Int", number: "Number"}

// String gives t's normal form, such as "Nat ∪ Literal(¯1)". Equal types print alike, and Parse reads the text back.
func (t Type) String() string {
	var terms []string
	if t.base != never || len(t.literals) == 0 {
		terms = append(terms, baseNames[t.base])
	}
	for _, x := range t.literals {
		terms = append(terms, "Literal("+spell(x)+")")
	}
	return strings.Join(terms, " ∪ ")
}

// spell writes x as BQN does. A fraction that no float equals stays a ratio.
func spell(x tower.Number) string {
	if f, exact := x.Float64(); exact && !x.IsInteger() {
		x = tower.Float(f)
	}
	text := x.String()
	for _, r := range [...][2]string{{"inf.0", "∞"}, {"+", ""}, {"-", "¯"}} {
		text = strings.ReplaceAll(text, r[0], r[1])
	}
	return text
}

// MarshalText gives the text of String.
func (t Type) MarshalText() ([]byte, error) { return []byte(t.String()), nil }

// UnmarshalText reads what Parse reads. An error leaves t unchanged.
func (t *Type) UnmarshalText(text []byte) error {
	parsed, err := Parse(string(text))
	if err == nil {
		*t = parsed
	}
	return err
}

// UnmarshalYAML reads a string as UnmarshalText does, and refuses any other node. The YAML libraries call it.
func (t *Type) UnmarshalYAML(decode func(any) error) error {
	return wire.UnmarshalYAML("numtype.Type.UnmarshalYAML", t, decode)
}

// Parse reads a type made of Never, Nat, Int, Number and Literal(x), with ∪ or | for union, ∩ or & for intersection,
// and parentheses up to 1,000 deep. Intersection binds tighter. A literal is a number as [tower.Parse] reads it, so 0.1
// is the nearest float; it may use ¯ for minus and ∞ for infinity.
//
// Malformed text gives [tower.ErrSyntax], and a literal that is NaN or complex gives [tower.ErrDomain].
func Parse(s string) (Type, error) {
	p := parser{Scanner: numeral.NewScanner("numtype.Parse", s)}
	t := p.union()
	if p.SkipSpace(); p.Rest() != "" {
		p.stop(p.Expected("∪, ∩ or the end"))
	}
	if p.err != nil {
		return Never, p.err
	}
	return t, nil
}

// A parser keeps its first error, and from then on sees the end of the input.
type parser struct {
	numeral.Scanner
	depth int
	err   error
}

func (p *parser) stop(err error) {
	if p.err == nil {
		p.err, p.At = err, p.At+len(p.Rest())
	}
}

func (p *parser) accept(spellings ...string) bool {
	p.SkipSpace()
	return slices.ContainsFunc(spellings, p.Accept)
}

func (p *parser) expect(s string) {
	if !p.accept(s) {
		p.stop(p.Expected(s))
	}
}

func (p *parser) list(item func() Type, separators ...string) []Type {
	items := []Type{item()}
	for p.accept(separators...) {
		items = append(items, item())
	}
	return items
}

func (p *parser) union() Type { return Union(p.list(p.intersection, "∪", "|")...) }

func (p *parser) intersection() Type { return Intersect(p.list(p.term, "∩", "&")...) }

func (p *parser) term() Type {
	if p.accept("(") {
		if p.depth++; p.depth > maxNesting {
			p.stop(p.Fail("parentheses nest past 1,000 levels"))
		}
		t := p.union()
		p.depth--
		p.expect(")")
		return t
	}
	rest := p.Rest()
	name := rest[:len(rest)-len(strings.TrimLeftFunc(rest, unicode.IsLetter))]
	b := slices.Index(baseNames[:], name)
	if b < 0 && name != "Literal" {
		p.stop(p.Fail("expected Never, Nat, Int, Number, Literal or ("))
		return Never
	}
	if p.At += len(name); b < 0 {
		return p.literal()
	}
	return Type{base: base(b)}
}

func (p *parser) literal() (t Type) {
	p.expect("(")
	// The scanner finds the end of the number, and tower gives its value.
	start, text := p.At, p.Rest()
	p.SkipSpace()
	if _, _, _, err := p.Number(); err != nil {
		p.stop(err)
		return Never
	}
	x, err := tower.Parse(text[:p.At-start])
	if err == nil {
		t, err = Literal(x)
	}
	if err != nil {
		p.stop(fmt.Errorf("numtype.Parse: the literal at offset %d: %w", start, err))
	}
	p.expect(")")
	return t
}
