package width

import (
	"fmt"
	"slices"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/tower/internal/integer"
)

// Run checks the types of a whole program, then evaluates it and returns its variables. A program is a list of
// declarations, and // starts a comment:
//
//	inert uint8 a = 19;
//	inert crat64 b = a + 0 ¡ 41 + 48 ÷ 256;  // 307/16 + 41i
//	inert uint8 c = (a + 250) * a nopromote hazardous;
//
// ¡ makes a complex literal and ÷ a rational one. An exact literal has the narrowest virtual type; a decimal literal
// takes the float type that it is combined with or declared as. A modifier applies to every operator in the expression
// or parenthesis that it ends. Expressions nest up to 1,000 levels.
//
// An error is a [*SourceError], and comes with no variables.
func (r Rules) Run(source string) (map[string]Value, error) {
	if r > Published {
		return nil, fmt.Errorf("width.Run: %w: unknown %v", ErrType, r)
	}
	program, err := parse(source)
	if err != nil {
		return nil, err
	}
	types := make(map[string]Type, len(program))
	for _, d := range program {
		if at, err := r.check(d, types); err != nil {
			return nil, locate(source, at, err)
		}
		types[d.name] = d.typ
	}
	values := make(map[string]Value, len(program))
	for _, d := range program {
		v, at, err := r.evaluate(d, values)
		if err != nil {
			return nil, locate(source, at, err)
		}
		values[d.name] = v
	}
	return values, nil
}

// downwards visits each operand with its operator, after that operator has been visited as an operand itself.
func (d declaration) downwards(visit func(operator, operand *node)) {
	for i := range slices.Backward(d.nodes) {
		if n := &d.nodes[i]; n.kind >= operatorNode {
			visit(n, &d.nodes[n.left])
			visit(n, &d.nodes[i-1])
		}
	}
}

func (d declaration) root() *node { return &d.nodes[len(d.nodes)-1] }

// check gives every node its modifiers and its type. An error comes with its offset in the source.
func (r Rules) check(d declaration, types map[string]Type) (at int, err error) {
	if _, taken := types[d.name]; taken {
		return d.nameAt, fmt.Errorf("%w: %s is already declared", ErrType, nat.Excerpt(d.name, 0))
	}
	d.downwards(func(operator, operand *node) { operand.modifiers |= operator.modifiers })
	for i := range d.nodes {
		if err := r.infer(d.nodes, i, types); err != nil {
			return d.nodes[i].at, err
		}
	}

	// What is still generic holds decimal literals and no float variable. It takes its width from outside.
	root := d.root()
	if root.typ.IsGeneric() {
		if !d.typ.is(inexact) {
			return d.rootAt, fmt.Errorf("%w: cannot store %v in %v: a decimal literal is not exact", ErrType, root.typ, d.typ)
		}
		root.typ.part = d.typ.part
	}
	d.downwards(func(operator, operand *node) {
		if operand.typ.IsGeneric() {
			operand.typ.part = operator.typ.part
		}
	})
	return d.rootAt, checkAssign(root.typ, d.typ, root.modifiers)
}

// infer finds the type of node i from those before it.
func (r Rules) infer(nodes []node, i int, types map[string]Type) (err error) {
	n := &nodes[i]
	switch n.kind {
	case literalNode:
		return nil
	case variableNode:
		var declared bool
		if n.typ, declared = types[n.name]; !declared {
			return fmt.Errorf("%w: %s is not declared", ErrType, nat.Excerpt(n.name, 0))
		}
		return nil
	case negationNode:
		n.op, nodes[n.left] = negation(nodes[i-1].typ)
	}
	left, right := nodes[n.left].typ, nodes[i-1].typ
	if left.is(inexact) || right.is(inexact) {
		n.typ = demote(left, right)
	} else if n.typ, err = r.result(n.op, left, right, n.modifiers); err != nil {
		return inExpression(left, n.op.String(), right, err)
	}
	return nil
}

// negation returns the operator and left operand that negate a value of type t: 0 - x, or for a float -1 * x, which is
// right for the zeros too.
func negation(t Type) (Op, node) {
	if t.is(inexact) {
		return Mul, node{typ: Type{intFamily, true, 2}, literal: &literal{re: written{x: whole(integer.New(-1))}}}
	}
	return Sub, node{typ: Type{uintFamily, true, 1}, literal: &literal{}}
}

// evaluate computes a checked declaration. An error comes with its offset in the source.
func (r Rules) evaluate(d declaration, values map[string]Value) (v Value, at int, err error) {
	var stack []Value
	for _, n := range d.nodes {
		switch n.kind {
		case literalNode:
			v, err = n.typ.fromWritten(n.literal.re, n.literal.im)
		case variableNode:
			v = values[n.name]
		default:
			y := stack[len(stack)-1]
			v, stack = stack[len(stack)-2], stack[:len(stack)-2]
			if err = r.compute(n.typ, n.op, &v, &y, n.modifiers); err != nil {
				err = inExpression(d.nodes[n.left].typ, n.op.String(), y.typ, err)
			}
		}
		if err != nil {
			return Value{}, n.at, err
		}
		stack = append(stack, v)
	}
	if v, err = v.store(d.typ, d.root().modifiers); err != nil {
		err = fmt.Errorf("storing %v in %v: %w", d.root().typ, d.typ, err)
	}
	return v, d.rootAt, err
}
