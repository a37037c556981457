package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/numtower/numtower/tower"
	"github.com/numtower/numtower/tower/wasmgc"
)

// This layout leaves no gaps. The runtime's function types follow it, and then the compiler's.
var layout = wasmgc.EqualityLayout()

// operators gives the runtime's function for each operator.
var operators = map[string]string{
	"+": "add", "-": "sub", "*": "mul", "/": "div", "quotient": "quotient", "rem": "remainder", "gcd": "gcd",
	"float": "to_float", "eql": "eql", "equal": "equal", "equalp": "equalp",
}

var null = []byte{opRefNull, anyRef}

// compile returns a module that exports each expression as a function, named by its position.
func compile(sources []string) ([]byte, error) {
	runtime, err := wasmgc.Embed(wasmgc.Host{Layout: layout, FirstSignature: layout.Char + 1})
	if err != nil {
		return nil, err
	}
	m := newModule(runtime)
	for i, source := range sources {
		c := compiler{strings.Fields(strings.NewReplacer("(", " ( ", ")", " ) ").Replace(source)), m.indices}
		code, err := c.expression()
		if err == nil && len(c.tokens) > 0 {
			err = fmt.Errorf("%q follows the expression", c.tokens[0])
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", source, err)
		}
		m.addFunction(strconv.Itoa(i), nil, anyRef, code)
	}
	m.addAccessors()
	return m.binary(), nil
}

type compiler struct {
	tokens    []string
	functions map[string]uint32
}

func (c *compiler) next() (token string) {
	if len(c.tokens) > 0 {
		token, c.tokens = c.tokens[0], c.tokens[1:]
	}
	return token
}

// expression returns the instructions that push the value of the next expression.
func (c *compiler) expression() ([]byte, error) {
	switch token := c.next(); token {
	case "":
		return nil, errors.New("the expression ends early")
	case "nil":
		return null, nil
	case "(":
		operator := c.next()
		var operands [][]byte
		for len(c.tokens) == 0 || c.tokens[0] != ")" {
			code, err := c.expression()
			if err != nil {
				return nil, err
			}
			operands = append(operands, code)
		}
		c.next()
		return c.apply(operator, operands)
	default:
		x, err := tower.Parse(token)
		if err != nil {
			return nil, err
		}
		return layout.Constant(x)
	}
}

func (c *compiler) apply(operator string, operands [][]byte) ([]byte, error) {
	name, isKnown := operators[operator]
	call := append([]byte{opCall}, leb(c.functions[name])...)
	switch n := len(operands); {
	case operator == "list":
		return slices.Concat(slices.Concat(operands...), null, slices.Repeat([]byte{opGC, gcStructNew, byte(layout.Cons)}, n)), nil
	case operator == "if" && n == 3:
		return slices.Concat(operands[0], []byte{opRefIsNull, opIf, anyRef}, operands[2], []byte{opElse}, operands[1], []byte{opEnd}), nil
	case operator == "float" && n == 1:
		return slices.Concat(operands[0], call), nil
	case isKnown && operator != "float" && (n == 2 || n > 2 && slices.Contains([]string{"+", "-", "*", "/", "gcd"}, operator)):
		code := operands[0]
		for _, operand := range operands[1:] {
			code = slices.Concat(code, operand, call)
		}
		return code, nil
	}
	return nil, fmt.Errorf("there is no operator %q of %d operands", operator, len(operands))
}
