package width

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/tower"
	"github.com/numtower/numtower/tower/internal/integer"
	"github.com/numtower/numtower/tower/internal/numeral"
)

const (
	keyword    = "inert"
	maxNesting = 1000
)

// A declaration is: inert typ name = expression;
type declaration struct {
	typ            Type
	name           string
	nameAt, rootAt int    // byte offsets of the name and of the expression
	nodes          []node // the expression in postfix order, so that no pass over it recurses
}

type nodeKind uint8

const (
	literalNode nodeKind = iota
	variableNode
	operatorNode
	negationNode // an operator whose left operand the checker chooses
)

type node struct {
	kind      nodeKind
	op        Op
	modifiers Modifier
	typ       Type // generic in a decimal literal, until the checker finds its width
	at        int  // byte offset in the source
	left      int  // an operator's left operand; its right one is the node before it
	name      string
	literal   *literal
}

type literal struct{ re, im written }

// A parser keeps its first error, and from then on sees the end of the source.
type parser struct {
	numeral.Scanner
	source string
	nodes  []node
	depth  int
	err    error
}

// parse reads a program. Its errors are SourceErrors.
func parse(source string) ([]declaration, error) {
	p := parser{Scanner: numeral.NewScanner("number", source), source: source}
	var program []declaration
	for p.next() < len(source) {
		program = append(program, p.declaration())
	}
	return program, p.err
}

// locate returns err with the line and column of a byte offset.
func locate(source string, at int, err error) error {
	before := strings.TrimPrefix(source[:at], "\uFEFF")
	breaks := strings.Count(before, "\n") + strings.Count(before, "\r") - strings.Count(before, "\r\n")
	line := before[strings.LastIndexAny(before, "\r\n")+1:]
	return &SourceError{Line: breaks + 1, Column: utf8.RuneCountInString(line) + 1, Err: err}
}

// stop records err, if there is one.
func (p *parser) stop(at int, err error) {
	if err != nil && p.err == nil {
		p.err, p.At = locate(p.source, at, err), len(p.source)
	}
}

func (p *parser) fail(at int, cause string) { p.stop(at, fmt.Errorf("%w: %s", tower.ErrSyntax, cause)) }

func (p *parser) expected(what string) {
	found := "the end of the source"
	if word := p.peekWord(); word != "" {
		found = nat.Excerpt(word, 0)
	} else if _, size := utf8.DecodeRuneInString(p.Rest()); size > 0 {
		found = nat.Excerpt(p.Rest()[:size], 0)
	}
	p.fail(p.At, "expected "+what+", found "+found)
}

// next skips space and comments, and returns the offset of what follows.
func (p *parser) next() int {
	for p.SkipSpace(); p.Accept("//"); p.SkipSpace() {
		p.At += p.span(func(r rune) bool { return r != '\n' && r != '\r' })
	}
	return p.At
}

// span returns the length of the run of characters that comes next.
func (p *parser) span(in func(rune) bool) int {
	return len(p.Rest()) - len(strings.TrimLeftFunc(p.Rest(), in))
}

func (p *parser) accept(token string) bool {
	p.next()
	return p.Accept(token)
}

func (p *parser) expect(token string) {
	if !p.accept(token) {
		p.expected(`"` + token + `"`)
	}
}

// peekWord returns the letters, digits and underscores that come next.
func (p *parser) peekWord() string {
	p.next()
	return p.Rest()[:p.span(func(r rune) bool { return r == '_' || unicode.In(r, unicode.L, unicode.M, unicode.Nd) })]
}

// name reads a word that is not reserved and does not start with a digit.
func (p *parser) name(what string) (name string, at int) {
	name = p.peekWord()
	first, _ := utf8.DecodeRuneInString(name)
	if name == "" || unicode.IsDigit(first) || name == keyword || slices.Contains(modifierNames[:], name) {
		p.expected(what)
		return "", p.At
	}
	p.At += len(name)
	return name, p.At - len(name)
}

func (p *parser) declaration() (d declaration) {
	if p.peekWord() != keyword {
		p.expected(`"` + keyword + `"`)
	}
	p.accept(keyword)
	typeName, at := p.name("a type")
	t, err := parseType(typeName)
	if err == nil && (t.virtual || t.IsGeneric()) {
		err = fmt.Errorf("%w: a variable needs a runtime type, not %v", ErrType, t)
	}
	p.stop(at, err)
	d.name, d.nameAt = p.name("a name")
	p.expect("=")
	d.typ, d.rootAt, p.nodes = t, p.next(), nil
	p.expression()
	p.expect(";")
	d.nodes = p.nodes
	return d
}

func (p *parser) expression() {
	p.chain(Add, Sub, func() { p.chain(Mul, Div, p.operand) })
	for {
		word := p.peekWord()
		i := slices.Index(modifierNames[:], word)
		if i < 0 {
			return
		}
		p.At += len(word)
		p.nodes[len(p.nodes)-1].modifiers |= 1 << i
	}
}

// chain reads operands with either of two operators between them, and groups them from the left.
func (p *parser) chain(first, second Op, operand func()) {
	for operand(); ; {
		n := node{kind: operatorNode, at: p.next(), left: len(p.nodes) - 1}
		switch {
		case p.Accept(first.String()):
			n.op = first
		case p.Accept(second.String()):
			n.op = second
		default:
			return
		}
		operand()
		p.nodes = append(p.nodes, n)
	}
}

// operand adds at least one node, even after an error.
func (p *parser) operand() {
	at := p.next()
	if p.depth > maxNesting {
		p.fail(at, "the expression nests past 1,000 levels")
	}
	p.depth++
	switch {
	case p.atNumber():
		p.literal()
	case p.Accept("("):
		p.expression()
		p.expect(")")
	case p.Accept("-"):
		left := len(p.nodes)
		p.nodes = append(p.nodes, node{})
		p.operand()
		p.nodes = append(p.nodes, node{kind: negationNode, at: at, left: left})
	default:
		name, _ := p.name(`a number, a name or "("`)
		p.nodes = append(p.nodes, node{kind: variableNode, at: at, name: name})
	}
	p.depth--
	if at := p.next(); p.Accept("¡") || p.Accept("÷") {
		p.fail(at, "¡ and ÷ join only the numbers of one literal, as in 1 ÷ 2 ¡ 3")
	}
}

// atNumber reports whether a numeral comes next, perhaps with a sign.
func (p *parser) atNumber() bool {
	ahead := p.Scanner
	ahead.Sign()
	rest := strings.TrimPrefix(ahead.Rest(), ".")
	return rest != "" && '0' <= rest[0] && rest[0] <= '9'
}

// literal reads a number, and gives it the narrowest virtual type, or a generic one if it has a decimal.
func (p *parser) literal() {
	n := node{at: p.At, literal: new(literal)}
	var want, more traits
	n.literal.re, want = p.realLiteral()
	if p.accept("¡") {
		n.literal.im, more = p.realLiteral()
		want |= more | imaginary
	}
	n.typ = Type{family: familyWith(want)}
	if want&inexact == 0 {
		v := n.typ.exactValue(n.literal.re.x.flatten(), n.literal.im.x.flatten()).reduce()
		var err error
		n.typ, err = virtualType(n.typ.family, v.neededBits())
		p.stop(n.at, err)
	}
	p.nodes = append(p.nodes, n)
}

// realLiteral reads a numeral or a fraction, and returns what its type must have.
func (p *parser) realLiteral() (written, traits) {
	at := p.next()
	num := p.numeral()
	if !p.accept("÷") {
		switch w := fromNumeral(num); {
		case !num.IsInteger():
			return w, inexact
		case w.x.isZero():
			return written{}, 0
		case num.Negative:
			return w, signed
		default:
			return w, 0
		}
	}
	den := p.numeral()
	x := ratio{num.Coefficient(), integer.New(1)}.mul(ratio{den.Coefficient(), integer.New(1)}.reciprocal(signum))
	if !num.IsInteger() || !den.IsInteger() {
		p.fail(at, "÷ joins two integers")
	} else if x.den.IsZero() {
		p.stop(at, fmt.Errorf("%w in a literal", tower.ErrDivisionByZero))
	}
	return written{x: scalar{ratio: x}}, fractional
}

func (p *parser) numeral() numeral.Numeral {
	at := p.next()
	if !p.atNumber() {
		p.expected("a number")
		return numeral.Numeral{}
	}
	n, err := p.Literal()
	if err != nil {
		p.stop(at, err)
		return numeral.Numeral{}
	}
	return n
}
