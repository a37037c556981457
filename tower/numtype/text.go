package numtype

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/tower"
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

// Parse reads a type made of Never, Nat, Int, Number and Literal(x), with ∪ or | for union, ∩ or & for intersection,
// and parentheses up to 1,000 deep. Intersection binds tighter. A literal is a number as [tower.Parse] reads it, so 0.1
// is the nearest float; it may use ¯ for minus and ∞ for infinity.
//
// Malformed text gives [tower.ErrSyntax], and a literal that is NaN or complex gives [tower.ErrDomain].
func Parse(s string) (Type, error) {
	p := parser{input: s, rest: s}
	t := p.union()
	if p.skipSpace(); p.rest != "" {
		p.fail("want ∪, ∩ or the end")
	}
	if p.err != nil {
		return Never, p.err
	}
	return t, nil
}

// A parser keeps its first error, and from then on sees the end of the input.
type parser struct {
	input, rest string
	depth       int
	err         error
}

func (p *parser) stop(err error) {
	if p.err == nil {
		p.err, p.rest = err, ""
	}
}

func (p *parser) offset() int { return len(p.input) - len(p.rest) }

func (p *parser) fail(cause string) {
	p.stop(nat.SyntaxError("numtype.Parse", p.input, p.offset(), cause))
}

func (p *parser) skipSpace() { p.rest = strings.TrimLeftFunc(p.rest, unicode.IsSpace) }

func (p *parser) accept(spellings ...string) bool {
	p.skipSpace()
	for _, s := range spellings {
		if rest, ok := strings.CutPrefix(p.rest, s); ok {
			p.rest = rest
			return true
		}
	}
	return false
}

func (p *parser) expect(s string) {
	if !p.accept(s) {
		p.fail("want " + s)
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
			p.fail("parentheses nest past 1,000 levels")
		}
		t := p.union()
		p.depth--
		p.expect(")")
		return t
	}
	rest := strings.TrimLeftFunc(p.rest, unicode.IsLetter)
	name := p.rest[:len(p.rest)-len(rest)]
	if name == "Literal" {
		p.rest = rest
		return p.literal()
	}
	b := slices.Index(baseNames[:], name)
	if b < 0 {
		p.fail("want Never, Nat, Int, Number, Literal or (")
		return Never
	}
	p.rest = rest
	return Type{base: base(b)}
}

func (p *parser) literal() Type {
	p.expect("(")
	text, rest, closed := strings.Cut(p.rest, ")")
	if !closed {
		p.fail("the literal has no )")
		return Never
	}
	if strings.Contains(text, "(") { // #C(re im)
		text += ")"
	}
	t, err := parseLiteral(text)
	if err != nil {
		p.stop(fmt.Errorf("numtype.Parse: the literal at offset %d: %w", p.offset(), err))
		return Never
	}
	p.rest = rest
	return t
}

func parseLiteral(text string) (Type, error) {
	switch text = strings.ReplaceAll(strings.TrimSpace(text), "¯", "-"); text {
	case "∞", "+∞":
		text = "+inf.0"
	case "-∞":
		text = "-inf.0"
	}
	x, err := tower.Parse(text)
	if err != nil {
		return Never, err
	}
	return Literal(x)
}
