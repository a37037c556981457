package lower

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/numtower/numtower/tower/wasmgc/internal/wasm"
)

// A translator translates one function.
type translator struct {
	*program
	f      *wasm.Func
	locals map[types.Object]wasm.Local
	names  map[string]int // how often each was given out
	loop   *loop          // the innermost
}

// A loop has the labels of break and continue.
type loop struct {
	done, next          wasm.Label
	continues, inSwitch bool
}

func (p *program) function(d *ast.FuncDecl) *wasm.Func {
	f := &wasm.Func{Name: wasm.FuncName(snakeCase(d.Name.Name))}
	t := &translator{program: p, f: f, locals: map[types.Object]wasm.Local{}, names: map[string]int{}}
	if d.Recv != nil {
		p.refuse(d, "a method")
	}
	signature := p.signature(d)
	for param := range signature.Params().Variables() {
		t.locals[param] = f.NewParam(t.unique(param.Name()), p.valueType(d, param.Type()))
	}
	for result := range signature.Results().Variables() {
		f.Results = append(f.Results, p.valueType(d, result.Type()))
	}
	f.Body = t.statements(d.Body.List...)
	if len(f.Results) > 0 {
		if _, returns := d.Body.List[len(d.Body.List)-1].(*ast.ReturnStmt); !returns {
			f.Body = append(f.Body, wasm.Op("unreachable"))
		}
	}
	return f
}

func (t *translator) unique(name string) string {
	name = snakeCase(name)
	if t.names[name]++; t.names[name] > 1 {
		return fmt.Sprintf("%s.%d", name, t.names[name])
	}
	return name
}

func (t *translator) newLocal(name string, typ wasm.Type) wasm.Local {
	return t.f.NewLocal(t.unique(name), typ)
}

func (t *translator) statements(list ...ast.Stmt) (code []wasm.Instr) {
	for _, s := range list {
		code = append(code, t.statement(s)...)
	}
	return code
}

func (t *translator) statement(s ast.Stmt) []wasm.Instr {
	switch s := s.(type) {
	case nil:
		return nil
	case *ast.BlockStmt:
		return t.statements(s.List...)
	case *ast.ExprStmt:
		return t.discard(s.X)
	case *ast.DeclStmt:
		return t.declare(s.Decl.(*ast.GenDecl))
	case *ast.AssignStmt:
		return t.assign(s)
	case *ast.IncDecStmt:
		op := map[token.Token]token.Token{token.INC: token.ADD, token.DEC: token.SUB}[s.Tok]
		return []wasm.Instr{t.store(s.X, t.operator(op, s.X).Of(t.expr(s.X), integer(t.typeOf(s.X), 1)))}
	case *ast.IfStmt:
		return append(t.statement(s.Init), wasm.If(t.expr(s.Cond), t.statement(s.Body)...).Else(t.statement(s.Else)...))
	case *ast.SwitchStmt:
		return t.switchStatement(s)
	case *ast.ForStmt:
		code := t.statement(s.Init)
		condition := wasm.Const(1)
		if s.Cond != nil {
			condition = t.expr(s.Cond)
		}
		return append(code, t.repeat(condition, s.Body, t.statement(s.Post)...))
	case *ast.RangeStmt:
		return t.rangeStatement(s)
	case *ast.BranchStmt:
		return []wasm.Instr{t.branch(s)}
	case *ast.ReturnStmt:
		if len(s.Results) > 0 || len(t.f.Results) == 0 {
			return []wasm.Instr{wasm.Return(t.exprs(s.Results)...)}
		}
	}
	return []wasm.Instr{t.refuse(s, "this statement")}
}

func (t *translator) discard(e ast.Expr) []wasm.Instr {
	results := 1
	if tuple, ok := t.info.TypeOf(e).(*types.Tuple); ok {
		results = tuple.Len()
	}
	return append([]wasm.Instr{t.expr(e)}, slices.Repeat([]wasm.Instr{wasm.Op("drop")}, results)...)
}

func (t *translator) declare(d *ast.GenDecl) (code []wasm.Instr) {
	if d.Tok != token.VAR {
		return nil
	}
	for _, spec := range d.Specs {
		spec := spec.(*ast.ValueSpec)
		if len(spec.Values) > 0 {
			return []wasm.Instr{t.refuse(spec, "var with a value: use :=")}
		}
		for _, name := range spec.Names {
			code = append(code, t.store(name, integer(t.typeOf(name), 0)))
		}
	}
	return code
}

func (t *translator) assign(s *ast.AssignStmt) (code []wasm.Instr) {
	if s.Tok != token.ASSIGN && s.Tok != token.DEFINE {
		op := s.Tok - token.ADD_ASSIGN + token.ADD
		return []wasm.Instr{t.store(s.Lhs[0], t.binary(op, s.Lhs[0], s.Rhs[0]))}
	}
	isOld := func(e ast.Expr) bool { name, ok := e.(*ast.Ident); return !ok || t.info.Defs[name] == nil }
	if len(s.Lhs) == 1 || len(s.Lhs) == len(s.Rhs) && !slices.ContainsFunc(s.Lhs, isOld) {
		for i, target := range s.Lhs {
			code = append(code, t.store(target, t.expr(s.Rhs[i])))
		}
		return code
	}
	// All the values go on the stack before any is assigned.
	code = t.exprs(s.Rhs)
	for _, target := range slices.Backward(s.Lhs) {
		if _, isVariable := target.(*ast.Ident); !isVariable {
			t.refuse(target, "a parallel assignment to other than variables")
		}
		code = append(code, t.store(target))
	}
	return code
}

// store assigns the value, or else the top of the stack.
func (t *translator) store(target ast.Expr, value ...wasm.Instr) wasm.Instr {
	switch target := target.(type) {
	case *ast.Ident:
		if target.Name == "_" {
			return wasm.Op("drop").Of(value...)
		}
		if object := t.info.Defs[target]; object != nil {
			t.locals[object] = t.newLocal(target.Name, t.typeOf(target))
		}
		if local, ok := t.locals[t.info.ObjectOf(target)]; ok {
			return local.Set(value...)
		}
	case *ast.IndexExpr:
		return wasm.Op("array.set", t.typeOf(target.X).Heap()).Of(append(t.exprs([]ast.Expr{target.X, target.Index}), value...)...)
	case *ast.SelectorExpr:
		return t.field("struct.set", target, value...)
	}
	return t.refuse(target, "an assignment to this")
}

func (t *translator) switchStatement(s *ast.SwitchStmt) []wasm.Instr {
	if t.loop != nil && !t.loop.inSwitch {
		t.loop.inSwitch = true
		defer func() { t.loop.inSwitch = false }()
	}
	code, test := t.statement(s.Init), t.expr
	if s.Tag != nil {
		tag := t.newLocal("tag", t.typeOf(s.Tag))
		code = append(code, tag.Set(t.expr(s.Tag)))
		test = func(e ast.Expr) wasm.Instr { return t.operator(token.EQL, s.Tag).Of(tag.Get(), t.expr(e)) }
	}
	return append(code, t.clauses(s.Body.List, test)...)
}

func (t *translator) clauses(list []ast.Stmt, test func(ast.Expr) wasm.Instr) []wasm.Instr {
	if len(list) == 0 {
		return nil
	}
	clause := list[0].(*ast.CaseClause)
	if clause.List == nil {
		if len(list) > 1 {
			t.refuse(clause, "a default that is not last")
		}
		return t.statements(clause.Body...)
	}
	condition := test(clause.List[0])
	for _, e := range clause.List[1:] {
		condition = wasm.Choose(wasm.I32, condition, wasm.Const(1), test(e))
	}
	return []wasm.Instr{wasm.If(condition, t.statements(clause.Body...)...).Else(t.clauses(list[1:], test)...)}
}

// rangeStatement counts in the loop's own variable, which the body must not change.
func (t *translator) rangeStatement(s *ast.RangeStmt) []wasm.Instr {
	key, ok := s.Key.(*ast.Ident)
	if !ok || s.Tok != token.DEFINE || t.typeOf(s.X) != wasm.I32 {
		return []wasm.Instr{t.refuse(s, "a range other than i := range n")}
	}
	limit := t.newLocal("limit", wasm.I32)
	code := []wasm.Instr{limit.Set(t.expr(s.X)), t.store(key, wasm.Const(0))}
	i := t.locals[t.info.Defs[key]]
	return append(code, t.repeat(t.operator(token.LSS, key).Of(i.Get(), limit.Get()), s.Body,
		i.Set(wasm.Op("i32.add").Of(i.Get(), wasm.Const(1)))))
}

func (t *translator) repeat(condition wasm.Instr, body *ast.BlockStmt, post ...wasm.Instr) wasm.Instr {
	outer, again := t.loop, wasm.Label(t.unique("again"))
	inner := &loop{done: wasm.Label(t.unique("done")), next: wasm.Label(t.unique("next"))}
	t.loop = inner
	code := t.statement(body)
	t.loop = outer
	if inner.continues {
		code = []wasm.Instr{wasm.Block(inner.next, code...)}
	}
	leave := wasm.Op("br_if", inner.done).Of(wasm.Not(condition))
	return wasm.Block(inner.done, wasm.Loop(again, slices.Concat([]wasm.Instr{leave}, code, post, []wasm.Instr{wasm.Op("br", again)})...))
}

func (t *translator) branch(s *ast.BranchStmt) wasm.Instr {
	switch {
	case s.Label != nil || t.loop == nil:
	case s.Tok == token.BREAK && !t.loop.inSwitch:
		return wasm.Op("br", t.loop.done)
	case s.Tok == token.CONTINUE:
		t.loop.continues = true
		return wasm.Op("br", t.loop.next)
	}
	return t.refuse(s, "a branch other than a loop's break or continue")
}
