package exact_test

import (
	"bytes"
	"encoding/gob"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/numtower/numtower/tower/exact"
)

// A record has every type that is stored, in each position that encoders treat differently.
type record struct {
	Decimal     exact.Decimal
	Padded      exact.Decimal
	Wide, Long  exact.Decimal
	Number      exact.JSONNumber
	Parts       exact.Decomposer
	Real        exact.Real
	Accumulator exact.Accumulator
	Separators  exact.Separators
	Mode        exact.Rounding
	Quoted      exact.Rounding         `json:",string" xml:",attr"`
	Modes       []exact.Rounding       `xml:"-"`
	ByMode      map[exact.Rounding]int `xml:"-"`
}

func sampleRecord() record {
	r := record{
		Decimal: dec("-12.30"), Padded: dec("15e-1010"), Wide: dec("123456789012345678.123456789012345678"),
		Long: dec("-1234567890123456789012345678901234567890123456789.50"), Real: rat("-4/3"),
		Number: exact.JSONNumber{Decimal: dec("0.00")}, Parts: exact.Decomposer{Decimal: dec("7.0")},
		Separators: exact.Separators{Point: ',', Group: '’', Brackets: true},
		Mode:       exact.HalfUp, Quoted: exact.Floor,
		Modes: []exact.Rounding{exact.HalfEven, exact.Ceiling}, ByMode: map[exact.Rounding]int{exact.Down: 1},
	}
	r.Accumulator.AddDecimal(r.Wide)
	r.Accumulator.Add(r.Real)
	return r
}

var encoders = map[string]struct {
	marshal   func(any) ([]byte, error)
	unmarshal func([]byte, any) error
}{
	"json": {json.Marshal, json.Unmarshal},
	"xml":  {xml.Marshal, xml.Unmarshal},
	"gob": {func(v any) ([]byte, error) {
		var b bytes.Buffer
		err := gob.NewEncoder(&b).Encode(v)
		return b.Bytes(), err
	}, func(data []byte, v any) error { return gob.NewDecoder(bytes.NewReader(data)).Decode(v) }},
}

// The files hold what commit 3e21987 wrote for sampleRecord.
func TestRecordsOfThisAndTheFirstRelease(t *testing.T) {
	for name, e := range encoders {
		want := sampleRecord()
		if name == "xml" {
			want.Modes, want.ByMode = nil, nil
		}
		for _, data := range [][]byte{must(os.ReadFile("testdata/released." + name)), must(e.marshal(want))} {
			var got record
			if err := e.unmarshal(data, &got); err != nil || !bytes.Equal(must(json.Marshal(got)), must(json.Marshal(want))) {
				t.Errorf("%s: %q gives %v, %v", name, data, got, err)
			}
		}
	}
}

func TestExponentForm(t *testing.T) {
	zeros := strings.Repeat("0", 1000)
	for text, want := range map[string]string{
		"15e1000": "15" + zeros, "15e1001": "15e1001", "-15e-1002": "-0." + zeros + "15", "-15e-1003": "-15e-1003",
		"1e1000000": "1e1000000", "0e-1000000": "0e-1000000", "0e1000000": "0", "1." + zeros + zeros: "1." + zeros + zeros,
	} {
		x := dec(text)
		got := fmt.Sprintf("%s %s %s", must(x.MarshalText()), must(json.Marshal(x)), must(json.Marshal(exact.JSONNumber{Decimal: x})))
		if got != fmt.Sprintf("%s %[1]q %[1]s", want) || !dec(want).Equal(x) {
			t.Errorf("%.20s is written %.60s", text, got)
		}
	}
	if x := dec("15e1001"); x.String() != "150"+zeros || must(x.Value()) != x.String() {
		t.Error("String and Value write no exponent")
	}
}

// JSON stands in for YAML, of which it is a subset. tower/codectest has a real library.
func TestYAMLShapes(t *testing.T) {
	node := func(text string) func(any) error {
		return func(v any) error { return json.Unmarshal([]byte(text), v) }
	}
	for _, v := range []interface{ UnmarshalYAML(func(any) error) error }{
		new(exact.Decimal), new(exact.Real), new(exact.JSONNumber), new(exact.Decomposer), new(exact.NullDecimal), new(exact.Accumulator),
	} {
		for _, text := range []string{`{"a": 1}`, "{}", "[1]", "[]"} {
			wantError(t, fmt.Sprintf("%s into %T", text, v), v.UnmarshalYAML(node(text)), exact.ErrSyntax, "YAML scalar")
		}
	}
	var x exact.Decimal
	if x.UnmarshalYAML(node(`"1.50"`)) != nil || x.UnmarshalYAML(node("null")) != nil || x.String() != "1.50" {
		t.Errorf("a scalar and then null give %v", x)
	}
}

func TestRoundingText(t *testing.T) {
	for _, mode := range modes {
		for _, data := range []string{string(must(json.Marshal(mode))), fmt.Sprint(uint8(mode))} {
			var fromJSON, fromText exact.Rounding
			if json.Unmarshal([]byte(data), &fromJSON) != nil || fromText.UnmarshalText([]byte(strings.Trim(data, `"`))) != nil || fromJSON != mode || fromText != mode {
				t.Errorf("%s gives %v and %v", data, fromJSON, fromText)
			}
		}
	}
	for _, data := range []string{`7`, `"7"`, `257`, `-1`, `1.5`, `""`, `"nearest"`, `true`, `{}`, `[1]`} {
		mode := exact.Up
		if json.Unmarshal([]byte(data), &mode) == nil || mode.UnmarshalText([]byte(data)) == nil || mode != exact.Up {
			t.Errorf("%s is taken for %v", data, mode)
		}
	}
	wantError(t, "mode 7", errorOf(json.Marshal(exact.Rounding(7))), exact.ErrDomain, "Rounding(7)")
}

func TestNullDecimal(t *testing.T) {
	type list struct{ V []exact.NullDecimal }
	want := list{[]exact.NullDecimal{{dec("0.00"), true}, {}, {dec("0"), true}}}
	for name, e := range encoders {
		var got list
		if err := e.unmarshal(must(e.marshal(want)), &got); err != nil || fmt.Sprint(got) != "{[0.00 null 0]}" {
			t.Errorf("%s gives %v, %v", name, got, err)
		}
	}
	if got := string(must(json.Marshal(want.V))); got != `["0.00",null,"0"]` {
		t.Errorf("JSON is %s", got)
	}
	var n exact.NullDecimal
	if n.Scan("x") == nil || n.Valid || n.Scan("1.50") != nil || n.Scan("x") == nil || must(n.Value()) != "1.50" {
		t.Errorf("scanning gives %v", n)
	}
	if m := n; n.Scan(nil) != nil || must(n.Value()) != nil || json.Unmarshal([]byte("null"), &m) != nil || m.Valid || !m.Decimal.IsZero() {
		t.Errorf("NULL gives %v, and null %v", n, m)
	}
}
