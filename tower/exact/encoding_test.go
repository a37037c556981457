package exact_test

import (
	"bytes"
	"database/sql"
	"database/sql/driver"
	"encoding"
	"encoding/gob"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/numtower/numtower/tower/exact"
)

// A stored is a pointer to a value with a binary form.
type stored interface {
	encoding.BinaryMarshaler
	encoding.BinaryUnmarshaler
}

// A decoder is a *Decimal or a *Real.
type decoder interface {
	stored
	fmt.Stringer
	encoding.TextMarshaler
	encoding.TextUnmarshaler
	json.Unmarshaler
	sql.Scanner
	driver.Valuer
	AppendKey([]byte) []byte
}

func newStored(kind string) stored {
	return map[string]stored{"Decimal": new(exact.Decimal), "Real": new(exact.Real), "Accumulator": new(exact.Accumulator)}[kind]
}

func unhex(s string) []byte { return must(hex.DecodeString(strings.ReplaceAll(s, " ", ""))) }

// goldenRows returns the rows of the file that pins every stored form.
func goldenRows() (rows [][]string) {
	for line := range strings.Lines(string(must(os.ReadFile("testdata/stored.golden")))) {
		if line[0] != '#' {
			rows = append(rows, strings.Split(strings.TrimSuffix(line, "\n"), "\t"))
		}
	}
	return rows
}

func TestGoldenForms(t *testing.T) {
	for _, row := range goldenRows() {
		kind, input, binary := row[0], row[1], unhex(row[2])
		value := newStored(kind)
		if x, ok := value.(decoder); ok {
			text, key := row[3], unhex(row[4])
			if err := x.UnmarshalText([]byte(input)); err != nil {
				t.Fatal(err)
			}
			if string(must(x.MarshalText())) != text || string(must(json.Marshal(x))) != `"`+text+`"` || must(x.Value()) != text {
				t.Errorf("%s %s is not written %s", kind, input, text)
			}
			back, _, err := exact.CutRealKey(key)
			if got := x.AppendKey(nil); !bytes.Equal(got, key) || err != nil || !back.Equal(rat(input)) {
				t.Errorf("%s %s has key %X, want %X, which gives %v, %v", kind, input, got, key, back, err)
			}
		} else {
			*value.(*exact.Accumulator) = accumulate(strings.Fields(input))
		}
		back := newStored(kind)
		if got := must(value.MarshalBinary()); !bytes.Equal(got, binary) {
			t.Errorf("%s %s has bytes %X, want %X", kind, input, got, binary)
		}
		if err := back.UnmarshalBinary(binary); err != nil {
			t.Errorf("%s %s: %v", kind, input, err)
		}
		for n := range binary {
			wantError(t, "truncated "+input, back.UnmarshalBinary(binary[:n]), exact.ErrSyntax, "cut short")
		}
		wantError(t, "extended "+input, back.UnmarshalBinary(append(bytes.Clone(binary), 0)), exact.ErrSyntax, "follow")
		if got := must(back.MarshalBinary()); !bytes.Equal(got, binary) {
			t.Errorf("%s %s decodes to %X", kind, input, got)
		}
	}
}

func TestCorruptBinary(t *testing.T) {
	for _, c := range []struct{ kind, data, cause string }{
		{"Decimal", "02 44 00 00", "version 2"},
		{"Decimal", "01 52 00 0201", "type 'R'"},
		{"Decimal", "01 44 00 04 0001", "leading zero"},
		{"Decimal", "01 44 8000 00", "varint"},
		{"Decimal", "01 44 00 FFFFFFFFFFFFFFFFFF01", "cut short"},
		{"Decimal", "01 44 00 FFFFFFFFFFFFFFFFFFFF01", "varint"},
		{"Real", "01 52 0202 0204", "lowest terms"},
		{"Real", "01 52 00 0202", "lowest terms"},
		{"Real", "01 52 0201 00", "not positive"},
		{"Real", "01 52 0201 0303", "not positive"},
		{"Accumulator", "01 41 0301 000201 000201 000201 00", "no values"}, // a count of -1
		{"Accumulator", "01 41 0202 000203 000202 000201 00", "no values"}, // the minimum above the maximum
		{"Accumulator", "01 41 0202 000204 000201 000202 00", "no values"}, // 1 + 2 = 4
		{"Accumulator", "01 41 0202 000202 000201 000202 00", "no values"}, // 1 + 2 = 2
	} {
		wantError(t, c.data, newStored(c.kind).UnmarshalBinary(unhex(c.data)), exact.ErrSyntax, c.cause)
	}
	wantError(t, "scale 1000001", new(exact.Decimal).UnmarshalBinary(unhex("01 44 82897A 0201")), exact.ErrTooLarge, "1000001")
}

func TestRoundTrips(t *testing.T) {
	type record struct {
		D exact.Decimal
		N exact.JSONNumber
		R exact.Real
	}
	repeatedly(t, func(t *rapid.T) {
		d, a := drawDecimal(t)
		r, b := drawReal(t)
		var fromJSON record
		var fromBinary, composed exact.Decimal
		var ratio exact.Real
		for _, err := range []error{
			json.Unmarshal(must(json.Marshal(record{d, exact.JSONNumber{Decimal: d}, r})), &fromJSON),
			fromBinary.UnmarshalBinary(must(d.AppendBinary([]byte{9}))[1:]), ratio.UnmarshalBinary(must(r.MarshalBinary())),
			composed.Compose(exact.Decomposer{Decimal: d}.Decompose(make([]byte, 4))),
		} {
			if err != nil {
				t.Fatalf("%v", err)
			}
		}
		wantDecimal(t, "a JSON string", fromJSON.D, a, max(d.Scale(), 0))
		wantDecimal(t, "a JSON number", fromJSON.N.Decimal, a, max(d.Scale(), 0))
		wantDecimal(t, "binary", fromBinary, a, d.Scale())
		wantDecimal(t, "Compose", composed, a, d.Scale())
		wantReal(t, "JSON", fromJSON.R, b)
		wantReal(t, "binary", ratio, b)
	})
	var wire bytes.Buffer
	var back record
	if err := gob.NewEncoder(&wire).Encode(record{D: dec("0.00"), R: rat("1/3")}); err != nil {
		t.Fatal(err)
	}
	if err := gob.NewDecoder(&wire).Decode(&back); err != nil || fmt.Sprint(back) != "{0.00 0 1/3}" {
		t.Errorf("gob gives %v, %v", back, err)
	}
}

func TestJSONInput(t *testing.T) {
	for data, want := range map[string]string{`"1.50"`: "1.50", "\t1.50\n": "1.50", `1e-2`: "0.01", `"\u22121"`: "-1", `null`: "7"} {
		x := dec("7")
		if err := x.UnmarshalJSON([]byte(data)); err != nil || x.String() != want {
			t.Errorf("%s gives %v, %v, want %s", data, x, err, want)
		}
	}
	for _, data := range []string{`""`, `"`, `"1`, `"1\"`, `true`, `[1]`, `{}`, `"null"`, `"1,5"`, `.5`, `05`, ``} {
		x := dec("7")
		if wantError(t, data, x.UnmarshalJSON([]byte(data)), exact.ErrSyntax, "UnmarshalJSON"); x.String() != "7" {
			t.Errorf("%s changes the receiver to %v", data, x)
		}
	}
}

func TestScan(t *testing.T) {
	for want, src := range map[string]any{
		"1.50": "1.50", "2.50": []byte("2.50"), "3.5": sql.RawBytes("3.5"), "-42": int64(-42), "7": int32(7), "0.1": 0.1, "0.3": float32(0.3),
		"18446744073709551615": uint64(math.MaxUint64), "-9.90": exact.Decomposer{Decimal: dec("-9.90")},
	} {
		var d exact.Decimal
		var r exact.Real
		if d.Scan(src) != nil || r.Scan(src) != nil || d.String() != want || !r.Equal(rat(want)) {
			t.Errorf("%#v gives %v and %v, want %s", src, d, r, want)
		}
	}
	d, r := dec("7"), rat("7")
	for cause, src := range map[string]any{"NULL": nil, "bool": true, "NaN": math.NaN()} {
		wantError(t, cause, d.Scan(src), exact.ErrDomain, cause)
		wantError(t, cause, r.Scan(src), exact.ErrDomain, cause)
	}
	wantError(t, "an infinity", d.Compose(1, false, nil, 0), exact.ErrDomain, "finite")
	wantError(t, "a huge exponent", d.Compose(0, false, []byte{1}, math.MinInt32), exact.ErrTooLarge, "scale")
	if d.String() != "7" || r.String() != "7" {
		t.Errorf("errors change the receivers to %v and %v", d, r)
	}
	for _, argument := range []any{d, &d} {
		if v, err := driver.DefaultParameterConverter.ConvertValue(argument); v != "7" {
			t.Errorf("a driver gets %#v, %v for a %T", v, err, argument)
		}
	}
}

func FuzzBinary(f *testing.F) {
	for _, row := range goldenRows() {
		f.Add(unhex(row[2]))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, kind := range []string{"Decimal", "Real", "Accumulator"} {
			x := newStored(kind)
			want := must(x.MarshalBinary())
			if x.UnmarshalBinary(data) == nil {
				want = data
			}
			if got := must(x.MarshalBinary()); !bytes.Equal(got, want) {
				t.Fatalf("%X as a %s gives %X", data, kind, got)
			}
		}
	})
}

func FuzzJSON(f *testing.F) {
	for _, seed := range []string{`"1.50"`, `-1e3`, `"\u0031/3"`, `null`} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		var d, back exact.Decimal
		var r exact.Real
		decimalErr := d.UnmarshalJSON(data)
		if !shortExponent(d) {
			return
		}
		if realErr := r.UnmarshalJSON(data); decimalErr != nil {
			return
		} else if realErr != nil {
			t.Fatalf("%s is a Decimal but no Real: %v", data, realErr)
		}
		if err := json.Unmarshal(must(json.Marshal(d)), &back); err != nil || !back.Equal(d) || !r.Equal(d.Real()) {
			t.Fatalf("%s gives %v and %v, then %v, %v", data, d, r, back, err)
		}
	})
}
