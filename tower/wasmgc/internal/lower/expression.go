package lower

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"

	"github.com/numtower/numtower/tower/wasmgc/internal/wasm"
)

func (t *translator) exprs(list []ast.Expr) (code []wasm.Instr) {
	for _, e := range list {
		code = append(code, t.expr(e))
	}
	return code
}

func (t *translator) expr(e ast.Expr) wasm.Instr {
	switch known := t.info.Types[e]; {
	case known.Value != nil:
		return literal(t.typeOf(e), known.Value)
	case known.IsNil():
		return integer(wasm.AnyRef, 0)
	}
	switch e := e.(type) {
	case *ast.ParenExpr:
		return t.expr(e.X)
	case *ast.Ident:
		object := t.info.Uses[e]
		if local, ok := t.locals[object]; ok {
			return local.Get()
		}
		if object.Parent() == object.Pkg().Scope() {
			return wasm.Op("global.get", wasm.GlobalName(snakeCase(e.Name)))
		}
	case *ast.UnaryExpr:
		return t.unary(e)
	case *ast.BinaryExpr:
		return t.binary(e.Op, e.X, e.Y)
	case *ast.CallExpr:
		return t.call(e)
	case *ast.SelectorExpr:
		return t.field("struct.get", e)
	case *ast.TypeAssertExpr:
		return wasm.Op("ref.cast", wasm.Ref(t.typeOf(e.Type).Heap())).Of(t.expr(e.X))
	case *ast.IndexExpr:
		op := "array.get"
		if t.kind(e) == types.Byte {
			op = "array.get_u"
		}
		return wasm.Op(op, t.typeOf(e.X).Heap()).Of(t.expr(e.X), t.expr(e.Index))
	}
	return t.refuse(e, "this expression")
}

func literal(typ wasm.Type, v constant.Value) wasm.Instr {
	switch {
	case v.Kind() == constant.Bool && constant.BoolVal(v):
		return wasm.Const(1)
	case v.Kind() == constant.Bool:
		return wasm.Const(0)
	case typ == wasm.F64:
		f, _ := constant.Float64Val(v)
		return wasm.Op("f64.const", wasm.Float(f))
	}
	n, fits := constant.Int64Val(constant.ToInt(v))
	if !fits {
		u, _ := constant.Uint64Val(constant.ToInt(v))
		n = int64(u)
	}
	return integer(typ, n)
}

// integer returns n as a value of the type. The 0 of a nullable reference is null.
func integer(typ wasm.Type, n int64) wasm.Instr {
	switch typ {
	case wasm.I32:
		return wasm.Const(int32(n))
	case wasm.I64:
		return wasm.Op("i64.const", wasm.Int(n))
	case wasm.F64:
		return wasm.Op("f64.const", wasm.Float(n))
	case wasm.I31Ref:
		return wasm.Op("ref.i31").Of(wasm.Const(int32(n)))
	}
	return wasm.Op("ref.null", wasm.TypeName("none"))
}

func (t *translator) field(op string, e *ast.SelectorExpr, value ...wasm.Instr) wasm.Instr {
	field := wasm.FieldName{Name: e.Sel.Name, Index: uint32(t.info.Selections[e].Index()[0])}
	return wasm.Op(op, t.typeOf(e.X).Heap(), field).Of(append([]wasm.Instr{t.expr(e.X)}, value...)...)
}

func (t *translator) kind(e ast.Expr) types.BasicKind {
	if basic, ok := t.info.TypeOf(e).Underlying().(*types.Basic); ok {
		return basic.Kind()
	}
	return types.Invalid
}

// signSuffix returns the ending of the instructions that heed the sign of e.
func (t *translator) signSuffix(e ast.Expr) string {
	if types.Typ[t.kind(e)].Info()&types.IsUnsigned != 0 {
		return "_u"
	}
	return "_s"
}

var (
	signlessOperators = map[token.Token]string{
		token.ADD: "add", token.SUB: "sub", token.MUL: "mul", token.AND: "and", token.OR: "or", token.XOR: "xor",
		token.SHL: "shl", token.EQL: "eq", token.NEQ: "ne",
	}
	signedOperators = map[token.Token]string{
		token.QUO: "div", token.REM: "rem", token.SHR: "shr", token.LSS: "lt", token.LEQ: "le", token.GTR: "gt", token.GEQ: "ge",
	}
)

// operator returns the instruction for op on numbers like x.
func (t *translator) operator(op token.Token, x ast.Expr) wasm.Instr {
	typ, name := t.typeOf(x), signlessOperators[op]+signedOperators[op]
	switch {
	case name == "" || typ.IsRef():
		return t.refuse(x, "the operator "+op.String()+" on this")
	case t.kind(x) == types.Byte && op.Precedence() != token.EQL.Precedence():
		return t.refuse(x, "arithmetic on a byte")
	case signedOperators[op] != "" && typ != wasm.F64:
		name += t.signSuffix(x)
	}
	return wasm.Op(typ.String() + "." + name)
}

func (t *translator) unary(e *ast.UnaryExpr) wasm.Instr {
	composite, isComposite := e.X.(*ast.CompositeLit)
	switch typ := t.typeOf(e); {
	case e.Op == token.AND && isComposite && len(composite.Elts) > 0:
		return wasm.Op("struct.new", typ.Heap()).Of(t.exprs(composite.Elts)...)
	case e.Op == token.NOT:
		return wasm.Not(t.expr(e.X))
	case e.Op == token.SUB && typ == wasm.F64:
		return wasm.Op("f64.neg").Of(t.expr(e.X))
	case e.Op == token.SUB:
		return t.operator(token.SUB, e.X).Of(integer(typ, 0), t.expr(e.X))
	}
	return t.refuse(e, "the operator "+e.Op.String()+" on this")
}

func (t *translator) binary(op token.Token, x, y ast.Expr) wasm.Instr {
	switch isRef := t.typeOf(x).IsRef(); {
	case op == token.LAND:
		return wasm.Choose(wasm.I32, t.expr(x), t.expr(y), wasm.Const(0))
	case op == token.LOR:
		return wasm.Choose(wasm.I32, t.expr(x), wasm.Const(1), t.expr(y))
	case op == token.SHL || op == token.SHR:
		return t.operator(op, x).Of(t.expr(x), t.convert(y, t.typeOf(x)))
	case isRef && op == token.NEQ:
		return wasm.Not(t.binary(token.EQL, x, y))
	case isRef && op == token.EQL && t.info.Types[y].IsNil():
		return wasm.Op("ref.is_null").Of(t.expr(x))
	case isRef && op == token.EQL:
		return wasm.Op("ref.eq").Of(t.eqRef(x), t.eqRef(y))
	}
	return t.operator(op, x).Of(t.expr(x), t.expr(y))
}

func (t *translator) eqRef(e ast.Expr) wasm.Instr {
	if t.typeOf(e) == wasm.AnyRef {
		return wasm.Op("ref.cast", wasm.EqRef).Of(t.expr(e))
	}
	return t.expr(e)
}

func (t *translator) convert(e ast.Expr, to wasm.Type) wasm.Instr {
	if v := t.info.Types[e].Value; v != nil && !to.IsRef() {
		return literal(to, v)
	}
	x, from := t.expr(e), t.typeOf(e)
	if from == wasm.I31Ref && !to.IsRef() {
		x, from = wasm.Op("i31.get_s").Of(x), wasm.I32
	}
	switch {
	case from == to || from.IsRef() && to == wasm.AnyRef:
		return x
	case to == wasm.I31Ref:
		return wasm.Op("ref.i31").Of(t.convert(e, wasm.I32))
	case from == wasm.I64 && to == wasm.I32:
		return wasm.Op("i32.wrap_i64").Of(x)
	case from == wasm.I32 && to == wasm.I64:
		return wasm.Op("i64.extend_i32" + t.signSuffix(e)).Of(x)
	case to == wasm.F64:
		return wasm.Op("f64.convert_" + from.String() + t.signSuffix(e)).Of(x)
	}
	return t.refuse(e, "this conversion")
}

func (t *translator) call(e *ast.CallExpr) wasm.Instr {
	switch callee := t.info.Types[e.Fun]; {
	case callee.IsType() && t.kind(e) == types.Byte:
		return wasm.Op("i32.and").Of(t.convert(e.Args[0], wasm.I32), wasm.Const(0xFF))
	case callee.IsType():
		return t.convert(e.Args[0], t.typeOf(e))
	case callee.IsBuiltin():
		return t.builtin(e)
	}
	switch callee := e.Fun.(type) {
	case *ast.IndexExpr: // an instruction that takes a type
		if op, ok := t.instructions[types.ExprString(callee.X)]; ok {
			return wasm.Op(op, wasm.Ref(t.typeOf(callee.Index).Heap())).Of(t.exprs(e.Args)...)
		}
	case *ast.Ident:
		if d, ok := t.inline[callee.Name]; ok {
			return t.expand(d, e.Args)
		}
		switch op := t.instructions[callee.Name]; op {
		case "":
			return wasm.Call(wasm.FuncName(snakeCase(callee.Name)), t.exprs(e.Args)...)
		case "array.copy":
			return wasm.Op(op, t.typeOf(e.Args[0]).Heap(), t.typeOf(e.Args[2]).Heap()).Of(t.exprs(e.Args)...)
		case "ref.test": // with no type of its own, the test is whether ref.eq accepts the operand
			return wasm.Op(op, wasm.EqRef).Of(t.exprs(e.Args)...)
		default:
			return wasm.Op(op).Of(t.exprs(e.Args)...)
		}
	}
	return t.refuse(e, "this call")
}

// expand returns the result of an inline function, whose arguments must be variables.
func (t *translator) expand(d *ast.FuncDecl, args []ast.Expr) wasm.Instr {
	result, ok := d.Body.List[0].(*ast.ReturnStmt)
	if !ok || len(result.Results) != 1 {
		return t.refuse(d, "an inline function that is not one expression")
	}
	for i, arg := range args {
		name, _ := arg.(*ast.Ident)
		local, ok := t.locals[t.info.Uses[name]]
		if !ok {
			return t.refuse(arg, "an inline function's argument that is not a variable")
		}
		t.locals[t.signature(d).Params().At(i)] = local
	}
	return t.expr(result.Results[0])
}

func (t *translator) builtin(e *ast.CallExpr) wasm.Instr {
	switch name := types.ExprString(e.Fun); {
	case name == "len":
		return wasm.Op("array.len").Of(t.expr(e.Args[0]))
	case name == "make" && len(e.Args) == 2:
		return wasm.Op("array.new_default", t.typeOf(e).Heap()).Of(t.expr(e.Args[1]))
	case name == "panic":
		return wasm.Op("unreachable").Of(wasm.Op("global.set", Trap).Of(t.expr(e.Args[0])))
	case (name == "min" || name == "max") && len(e.Args) == 2 && t.typeOf(e) != wasm.F64:
		x, y := t.newLocal(name, t.typeOf(e)), t.newLocal(name, t.typeOf(e))
		picksFirst := t.operator(map[string]token.Token{"min": token.LSS, "max": token.GTR}[name], e)
		return wasm.Op("select").Of(wasm.Op("local.tee", x).Of(t.expr(e.Args[0])), wasm.Op("local.tee", y).Of(t.expr(e.Args[1])),
			picksFirst.Of(x.Get(), y.Get()))
	}
	return t.refuse(e, "this use of a built-in function")
}
