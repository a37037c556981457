package codectest

import (
	"encoding"
	"fmt"
	"os"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/tower"
	"github.com/numtower/numtower/tower/equal"
	"github.com/numtower/numtower/tower/exact"
	"github.com/numtower/numtower/tower/money"
	"github.com/numtower/numtower/tower/width"
)

// A sample is a pointer to a value, and the encoders that must refuse it. The others must bring it back.
type sample struct {
	pointer   any
	refusedBy string
}

const all = "json yaml xml gob text"

func samples() []sample {
	r, text := sampleRecord(""), sampleTextRecord()
	german := must(money.NewLocale("de-AT"))
	german.Code = true
	var unreduced width.Value
	must(0, unreduced.UnmarshalText([]byte("Vcrat44 #C(2/4 -1)")))
	var variable tower.Var
	variable.Set(tower.Int(3))
	list := []sample{
		{new(asm.Tier(1)), ""},
		{&text.Key, all}, {new(tower.Float(1).Kind()), ""}, {&variable, all},
		{&r.Char, ""}, {&r.Level, ""}, {equal.List(1, 2), all}, {text.String, all}, {text.Symbol, all},
		{new(equal.Table), all}, {&equal.Entry[int]{Name: "x"}, all},
		{&r.Fold, ""}, {&r.Bare, ""}, {&r.Parts, ""}, {&r.Real, ""}, {&r.Mode, ""}, {&r.Separators, ""},
		{&exact.NullDecimal{Decimal: r.Bare.Decimal, Valid: true}, ""}, {new(exact.NullDecimal), ""}, {new(exact.MustParseDecimal("1e1000000")), ""},
		{&r.Takings, ""}, {&german, ""}, {new(money.Locale), ""},
		{&text.Overloads, "gob"}, {&text.Overloads[0], "gob"}, {&text.Overloads[0].Result, "gob"},
		{&r.Modifier, ""}, {new(width.Div), ""}, {new(width.Published), ""}, {&text.Width, "gob"},
		{&text.Value, ""}, {&unreduced, ""}, {new(width.Value), ""},
		{&width.Operator{Commutes: true}, all}, {new(width.Operators), all},
	}
	for i := range r.Numbers {
		list = append(list, sample{&r.Numbers[i], ""})
	}
	for i := range r.Decimals {
		list = append(list, sample{&r.Decimals[i], ""})
	}
	for i := range r.Amounts {
		list = append(list, sample{&r.Amounts[i], ""})
	}
	return list
}

// describe shows all that a value holds.
func describe(v reflect.Value) string {
	if m, ok := v.Interface().(encoding.BinaryMarshaler); ok {
		return fmt.Sprintf("%x", must(m.MarshalBinary()))
	}
	if l, ok := v.Interface().(money.Locale); ok {
		return fmt.Sprint(l.ID, l.Accounting, l.Code)
	}
	return fmt.Sprintf("%+v", v.Interface())
}

func TestEveryTypeComesBackOrIsRefused(t *testing.T) {
	for _, s := range samples() {
		value := reflect.ValueOf(s.pointer).Elem()
		holder := reflect.StructOf([]reflect.StructField{{Name: "V", Type: value.Type()}})
		check := func(name string, data []byte, err error, read func() (reflect.Value, error)) {
			if refused := strings.Contains(s.refusedBy, name); refused != (err != nil) {
				t.Errorf("%s: %v is written as %.80q, with the error %v", name, value.Type(), data, err)
			} else if !refused {
				if back, err := read(); err != nil || describe(back) != describe(value) {
					t.Errorf("%s: %v %.80s comes back as %.80s, %v", name, value.Type(), describe(value), describe(back), err)
				}
			}
		}
		in := reflect.New(holder)
		in.Elem().Field(0).Set(value)
		for name, e := range encoders {
			for _, given := range []any{in.Interface(), in.Elem().Interface()} { // encoders find other methods through a pointer
				data, err := e.marshal(given)
				check(name, data, err, func() (reflect.Value, error) {
					out := reflect.New(holder)
					return out.Elem().Field(0), e.unmarshal(data, out.Interface())
				})
			}
		}
		if m, ok := s.pointer.(encoding.TextMarshaler); ok {
			data, err := m.MarshalText()
			check("text", data, err, func() (reflect.Value, error) {
				out := reflect.New(value.Type())
				return out.Elem(), out.Interface().(encoding.TextUnmarshaler).UnmarshalText(data)
			})
		}
	}
}

func TestEveryTypeOfTheTowerHasASample(t *testing.T) {
	listed := regexp.MustCompile(`(?m)^(tower|equal|exact|money|numtype|width): type (\w+)`)
	have := append(samples(), sample{pointer: new(width.SourceError)}) // an error: a refusal would hide it in logs
	for _, match := range listed.FindAllStringSubmatch(string(must(os.ReadFile("../../docs/api.txt"))), -1) {
		if !slices.ContainsFunc(have, func(s sample) bool {
			name, _, _ := strings.Cut(fmt.Sprintf("%T", s.pointer), "[")
			return name == "*"+match[1]+"."+match[2]
		}) {
			t.Errorf("%s.%s has no sample", match[1], match[2])
		}
	}
}
