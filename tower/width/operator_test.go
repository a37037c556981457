package width

import (
	"fmt"
	"sync"
	"testing"

	"github.com/numtower/numtower/tower"
)

func TestOperators(t *testing.T) {
	guint, gint, gfloat := typ("guint"), typ("gint"), typ("gfloat")
	left := func(n, _ int) int { return n }
	var ops Operators
	for name, def := range map[string]Operator{
		"mod":      {Left: gint, Right: guint, Result: guint, Width: func(_, m int) int { return m }, Eval: tower.Number.Mod},
		"scale":    {Left: gfloat, Right: guint, Result: gfloat, Commutes: true, Width: left, Eval: tower.Number.Div},
		"pow":      {Left: guint, Right: guint, Result: guint, Commutes: true, Width: left, Eval: tower.Number.Pow},
		"typeonly": {Left: guint, Right: guint, Result: gfloat, Width: func(n, m int) int { return n - m }},
	} {
		if err := ops.Register(name, def); err != nil {
			t.Fatal(err)
		}
	}
	for _, c := range [][5]string{
		{"int16 -7", "mod", "uint4 5", "Vuint4", "3"},
		{"int16 -7", "mod", "uint4 0", "Vuint4", "!zero"},
		{"uint4 5", "mod", "int16 -7", "!type", "!type"},
		{"float32 1", "scale", "uint8 4", "float32", "0.25"},
		{"uint8 4", "scale", "float16 1", "float16", "0.25"},
		{"uint8 2", "pow", "uint4 7", "Vuint8", "128"},
		{"uint8 2", "pow", "uint4 8", "Vuint8", "!overflow"},
		{"uint32 1", "typeonly", "uint8 1", "float32", "!type"},
		{"uint512 1", "typeonly", "uint8 1", "!overflow", "!overflow"},
		{"uint8 1", "typeonly", "uint8 1", "!type", "!type"},
		{"uint8 1", "unknown", "uint8 1", "!type", "!type"},
	} {
		x, y := val(c[0]), val(c[2])
		result, err := ops.Result(c[1], x.typ, y.typ)
		wantOutcome(t, fmt.Sprint(c), result.String(), err, c[3])
		z, err := ops.Apply(c[1], x, y)
		wantOutcome(t, fmt.Sprint(c), z.String(), err, c[4])
	}
	for name, def := range map[string]Operator{
		"":         {Left: gint, Right: gint, Result: gint, Width: left},
		"concrete": {Left: typ("int8"), Right: gint, Result: gint, Width: left},
		"nowidth":  {Left: gint, Right: gint, Result: gint},
		"scale":    {Left: guint, Right: gfloat, Result: gint, Width: left},
		"mod":      {Left: guint, Right: gint, Result: gint, Width: left, Commutes: true},
	} {
		wantOutcome(t, "registering "+name, "", ops.Register(name, def), "!type")
	}
	_, err := ops.Result("mod", typ("uint8"), typ("int8"))
	wantOutcome(t, "what was refused", "", err, "!type")
}

func TestOperatorsAreSafeToShare(t *testing.T) {
	var ops Operators
	var group sync.WaitGroup
	gint := typ("gint")
	for i := range 8 {
		group.Go(func() {
			name := fmt.Sprint("op", i)
			err := ops.Register(name, Operator{Left: gint, Right: gint, Result: gint, Width: func(n, _ int) int { return n + i }})
			wantOutcome(t, name, must(ops.Result(name, typ("int8"), typ("int8"))).String(), err, fmt.Sprint("Vint", 8+i))
		})
	}
	group.Wait()
}
