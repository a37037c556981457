package width

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
)

func TestEveryTypeName(t *testing.T) {
	for _, f := range []struct {
		name                   string
		least, most            int
		leastV, mostV, perPart int
	}{
		{"uint", 1, 16384, 1, 32768, 1}, {"int", 2, 16384, 2, 32768, 1},
		{"cint", 16, 32768, 4, 65536, 2}, {"rational", 16, 32768, 4, 65536, 2}, {"crat", 32, 65536, 8, 131072, 4},
		{"float", 16, 256, 1, 0, 1}, {"complex", 32, 512, 1, 0, 2},
	} {
		check := func(prefix string, n int, exists bool) {
			name := fmt.Sprint(prefix, f.name, n)
			got, err := ParseType(name)
			if (err == nil) != exists {
				t.Fatalf("ParseType(%s): %v", name, err)
			}
			if exists && (got.String() != name || got.Bits() != n || got.PartBits() != n/f.perPart ||
				got.IsVirtual() != (prefix == "V") || got.IsGeneric() || got.Generic() != typ("g"+f.name)) {
				t.Fatalf("ParseType(%s) = %#v", name, got)
			}
		}
		for power := 1; power <= 1<<18; power *= 2 {
			for n := max(power-4, 0); n <= power+4; n++ {
				check("", n, f.least <= n && n <= f.most && n&(n-1) == 0)
				check("V", n, f.leastV <= n && n <= f.mostV && n%f.perPart == 0)
			}
		}
	}
}

func TestParseTypeRefuses(t *testing.T) {
	for _, s := range []string{
		"", "V", "g", "uint", "Vuint", "uint08", "uint+8", "uint-8", "uint8 ", "Uint8", "guint8", "Vguint", "invalid",
		"uint4294967304", "Vuint4294967304", "uint99999999999999999999", "bool", "uint-9223372036854775808",
	} {
		got, err := ParseType(s)
		wantOutcome(t, s, got.String(), err, "!type")
		wantOutcome(t, s, got.String(), err, "!syntax")
	}
	if _, err := ParseType("cint24"); !strings.Contains(err.Error(), "powers of two from 16 to 32768") {
		t.Errorf("the error does not give the widths: %v", err)
	}
}

func TestRuntime(t *testing.T) {
	for from, want := range map[string]string{
		"Vuint1": "uint1", "Vuint3": "uint4", "Vuint8": "uint8", "Vuint9": "uint16", "Vint2": "int2", "Vcint4": "cint16",
		"Vcint36": "cint64", "Vrational10": "rational16", "Vcrat44": "crat64", "Vcrat65536": "crat65536",
		"float128": "float128", "complex32": "complex32", "int8": "int8",
		"Vuint16385": "!overflow", "Vcrat65540": "!overflow", "guint": "!type",
	} {
		got, err := typ(from).Runtime()
		wantOutcome(t, from, got.String(), err, want)
	}
}

func TestTypeAsText(t *testing.T) {
	var got []Type
	text := must(json.Marshal([]Type{typ("Vcrat44"), typ("gfloat")}))
	err := json.Unmarshal(text, &got)
	wantOutcome(t, string(text), fmt.Sprint(got), err, "[Vcrat44 gfloat]")
	if err := got[0].UnmarshalText([]byte("uint7")); err == nil || got[0] != typ("Vcrat44") {
		t.Errorf("a bad name gave %v, %v", got[0], err)
	}
}

func TestZeroTypeAndUnknownConstantsAreErrors(t *testing.T) {
	x := val("uint8 1")
	second := func(_ any, err error) error { return err }
	for i, err := range []error{
		second(Type{}.Runtime()), second(Type{}.MarshalText()), second(New(Type{}, x.Number())),
		second(New(typ("gint"), x.Number())), second(ParseValue(Type{}, "1")), second(FromBytes(Type{}, nil)),
		second(Safe.Result(Add, typ("guint"), x.typ, 0)), second(Safe.Apply(Add, x, Value{}, 0)),
		second(Safe.Apply(Div+1, x, x, 0)), second(Safe.Apply(Add, x, x, 16)), second(Rules(2).Apply(Add, x, x, 0)),
		second(Rules(2).Run("")), second(Value{}.Sqrt()), second(Value{}.Assign(x.typ, 0)), second(x.Assign(x.typ, 16)),
	} {
		wantOutcome(t, fmt.Sprint("case ", i), "", err, "!type")
	}
	var zero Value
	if _, ordered := zero.Cmp(x); ordered || zero.Equal(Value{}) || zero.Bytes() != nil || !zero.Number().IsZero() {
		t.Error("the zero Value acts as a number")
	}
	got := fmt.Sprint(zero, Div, Published, NoPromote|CanReduce, Modifier(0))
	wantOutcome(t, "Sprint", got, nil, "invalid / published nopromote canreduce none")
}

func FuzzParseType(f *testing.F) {
	for _, s := range []string{"uint8", "Vcrat44", "gfloat", "complex512", "Vint-3"} {
		f.Add(s)
	}
	f.Fuzz(func(t *testing.T, s string) {
		if got, err := ParseType(s); err == nil && got.String() != s {
			t.Errorf("ParseType(%q) = %v", s, got)
		}
	})
}
