package tower

import (
	"bytes"
	"encoding"
	"encoding/gob"
	"encoding/hex"
	"encoding/json"
	"encoding/xml"
	"errors"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/numtower/numtower/internal/testkit"
)

var (
	_ encoding.TextAppender   = Number{}
	_ encoding.BinaryAppender = Number{}
)

// codecs are in the order of the golden file's columns.
var codecs = []struct {
	name   string
	encode func(Number) ([]byte, error)
	decode func(*Number, []byte) error
}{
	{"text", Number.MarshalText, (*Number).UnmarshalText},
	{"JSON", func(x Number) ([]byte, error) { return json.Marshal(x) }, func(x *Number, data []byte) error { return json.Unmarshal(data, x) }},
	{"binary", Number.MarshalBinary, (*Number).UnmarshalBinary},
}

func checkRoundTrips(t tester, x Number) {
	t.Helper()
	for _, codec := range codecs {
		var back Number
		data, err := codec.encode(x)
		if err = errors.Join(err, codec.decode(&back, data)); err != nil || !back.Eql(x) {
			t.Fatalf("%v comes back from %s as %v, %v", x, codec.name, back, err)
		}
	}
}

func fromHex(t testing.TB, text string) []byte {
	t.Helper()
	data, err := hex.DecodeString(strings.ReplaceAll(text, " ", ""))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestGoldenEncodings(t *testing.T) {
	for _, row := range readTable(t, "encodings.golden") {
		x := MustParse(row[0])
		for i, want := range [][]byte{[]byte(row[0]), []byte(row[1]), fromHex(t, row[2])} {
			if got, err := codecs[i].encode(x); err != nil || !bytes.Equal(got, want) {
				t.Errorf("the %s of %v is %q, %v; want %q", codecs[i].name, x, got, err, want)
			}
		}
		checkRoundTrips(t, x)
	}
}

func TestRoundTrips(t *testing.T) {
	testkit.Cases(t, 10, func(t *rapid.T, r testkit.Rand) { checkRoundTrips(t, anyNumber(r)) })
}

func TestGob(t *testing.T) {
	type record struct{ Zero, NegativeZero, Complex Number }
	in, out := record{NegativeZero: MustParse("-0.0"), Complex: MustParse("#C(1/2 18446744073709551616)")}, record{}
	var stream bytes.Buffer
	err := errors.Join(gob.NewEncoder(&stream).Encode(in), gob.NewDecoder(&stream).Decode(&out))
	if err != nil || !out.Zero.Eql(in.Zero) || !out.NegativeZero.Eql(in.NegativeZero) || !out.Complex.Eql(in.Complex) {
		t.Errorf("%v comes back as %v, %v", in, out, err)
	}
}

func TestAppendersKeepTheBuffer(t *testing.T) {
	text, _ := Float(2).AppendText([]byte("1."))
	data, _ := Int(2).AppendBinary([]byte{9})
	if string(text) != "1.2.0" || !bytes.Equal(data, []byte{9, 1, 0, 2, 2}) {
		t.Errorf("got %q and %x", text, data)
	}
}

func refuses(t *testing.T, decode func(*Number, []byte) error, data []byte, cause string) {
	t.Helper()
	x := Int(42)
	if err := decode(&x, data); !errors.Is(err, ErrSyntax) || !strings.Contains(err.Error(), cause) || !x.Eql(Int(42)) {
		t.Errorf("%q gives %v and the error %v; want no change, and %q", data, x, err, cause)
	}
}

func TestBinaryRefusesBrokenInvariants(t *testing.T) {
	for text, cause := range map[string]string{
		"02 00 00":                        "unknown version 2",
		"01 04":                           "tag 4",
		"01 00 00 00":                     "bytes follow",
		"01 00 01":                        "negative zero",
		"01 00 04 0001":                   "leading zero",
		"01 00 8200 01":                   "shortest form",
		"01 00 ffffffffffffffffffff01":    "shortest form",
		"01 00 feffffffffffffffff01":      "cut short",
		"01 01 0202 0204":                 "lowest terms",
		"01 01 0203 0201":                 "lowest terms",
		"01 01 0201 00":                   "lowest terms",
		"01 01 0201 0302":                 "lowest terms",
		"01 01 00 0202":                   "lowest terms",
		"01 02 7ff8000000000001":          "NaN",
		"01 03 000201 0000":               "exact zero imaginary part",
		"01 03 000201 023ff0000000000000": "one float part",
		"01 03 03 000201 000201 000201":   "tag 3",
	} {
		refuses(t, (*Number).UnmarshalBinary, fromHex(t, text), cause)
	}
	for _, row := range readTable(t, "encodings.golden") {
		data := fromHex(t, row[2])
		for n := range data {
			refuses(t, (*Number).UnmarshalBinary, data[:n], "cut short")
		}
	}
}

func TestUnmarshalJSON(t *testing.T) {
	for text, want := range map[string]string{
		"null": "42", "\t7\n": "7", `"7"`: "7", `"1\/3"`: "1/3", "1e3": "1000.0", "123456789012345678901234567890": "123456789012345678901234567890",
	} {
		x := Int(42)
		if err := x.UnmarshalJSON([]byte(text)); err != nil || x.String() != want {
			t.Errorf("%s gives %v, %v; want %s", text, x, err, want)
		}
	}
	for _, text := range []string{"", "true", "[1]", "{}", "1/3", "0x10", `"1`} {
		refuses(t, (*Number).UnmarshalJSON, []byte(text), "expected a JSON number or string")
	}
	refuses(t, (*Number).UnmarshalJSON, []byte(`""`), "expected a digit")
	refuses(t, (*Number).UnmarshalText, []byte("1 1"), "expected the end")
}

// decoded returns what data decodes to, having checked that an error changes nothing.
func decoded(t *testing.T, decode func(*Number, []byte) error, data []byte) (x Number, ok bool) {
	t.Helper()
	x = Int(42)
	err := decode(&x, data)
	if err != nil && !x.Eql(Int(42)) {
		t.Fatalf("%q is refused, but changes the receiver to %v", data, x)
	}
	checkRoundTrips(t, x)
	return x, err == nil
}

func FuzzUnmarshalBinary(f *testing.F) {
	for _, row := range readTable(f, "encodings.golden") {
		f.Add(fromHex(f, row[2]))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		x, ok := decoded(t, (*Number).UnmarshalBinary, data)
		if again, _ := x.MarshalBinary(); ok && !bytes.Equal(again, data) {
			t.Fatalf("%x is accepted, but %v is written as %x", data, x, again)
		}
	})
}

func FuzzUnmarshalJSON(f *testing.F) {
	for _, row := range readTable(f, "encodings.golden") {
		f.Add([]byte(row[1]))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if _, ok := decoded(t, (*Number).UnmarshalJSON, data); ok && !json.Valid(data) {
			t.Fatalf("%q is accepted, but is not JSON", data)
		}
	})
}

func TestYAMLTakesOnlyScalars(t *testing.T) {
	// A YAML package gives a scalar to UnmarshalText, fills a struct from a mapping, and refuses a sequence for one.
	scalar := func(v any) error { return v.(encoding.TextUnmarshaler).UnmarshalText([]byte("1/3")) }
	collection := func(node any, intoStruct error) func(any) error {
		return func(v any) error {
			if p, ok := v.(*any); ok {
				*p = node
				return nil
			}
			return intoStruct
		}
	}
	mapping, sequence := collection(map[string]any{"a": 1}, nil), collection([]any{1}, errors.New("cannot unmarshal !!seq"))
	var x Number
	if err := x.UnmarshalYAML(scalar); err != nil || x.String() != "1/3" {
		t.Fatalf("a scalar gives %v, %v", x, err)
	}
	for _, node := range []func(any) error{mapping, sequence} {
		if err := x.UnmarshalYAML(node); !errors.Is(err, ErrSyntax) || x.String() != "1/3" {
			t.Errorf("a collection gives %v, %v", x, err)
		}
	}
}

func TestKeyIsNotStored(t *testing.T) {
	record := struct{ Key Key }{MustParse("1/3").Key()}
	_, jsonErr := json.Marshal(record)
	if !errors.Is(jsonErr, ErrDomain) || !errors.Is(xml.NewEncoder(new(bytes.Buffer)).Encode(record.Key), ErrDomain) ||
		gob.NewEncoder(new(bytes.Buffer)).Encode(record) == nil {
		t.Error("an encoder took a Key")
	}
	if err := json.Unmarshal([]byte(`{"Key":{}}`), &record); err != nil {
		t.Errorf("a stored record with an empty Key doesn't open: %v", err)
	}
}
