package width

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"errors"
	"testing"

	"pgregory.net/rapid"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/tower"
)

func checkStored(t failer, v Value) {
	var fromText, fromJSON, fromBinary Value
	err := errors.Join(fromText.UnmarshalText(must(v.MarshalText())), json.Unmarshal(must(json.Marshal(v)), &fromJSON),
		fromBinary.UnmarshalBinary(must(v.MarshalBinary())))
	for _, back := range []Value{fromText, fromJSON, fromBinary} {
		if err != nil || show(back) != show(v) || !bytes.Equal(back.Bytes(), v.Bytes()) {
			t.Errorf("%s came back as %s, %v", show(v), show(back), err)
		}
	}
}

func TestValuesAndResultsAreStoredBitForBit(t *testing.T) {
	checkStored(t, Value{})
	testkit.Check(t, func(t *rapid.T) {
		checkStored(t, drawStored(t))
		x := drawExact(t, drawExactType(t, 70))
		for range 3 {
			op := rapid.SampledFrom([]Op{Add, Sub, Mul, Div}).Draw(t, "op")
			if z, err := Published.Apply(op, x, drawExact(t, drawExactType(t, 70)), 0); err == nil {
				checkStored(t, z)
				x = z
			}
		}
	})
}

func TestStoredForms(t *testing.T) {
	for text, want := range map[string]string{
		"":                  "015600",
		"uint8 200":         "01560575696e743802c8",
		"rational16 0/5":    "01560a726174696f6e616c3136000205",
		"crat32 #C(2/4 -1)": "0156066372617433320202020403010201",
		"Vint3 -100":        "01560556696e74330364",
		"float16 -0.0":      "015607666c6f617431368000",
	} {
		var v Value
		err := v.UnmarshalText([]byte(text))
		if got := hex.EncodeToString(must(v.MarshalBinary())); err != nil || got != want || string(must(v.MarshalText())) != text {
			t.Errorf("%q gives %s, %s, %v", text, show(v), got, err)
		}
		data := must(v.MarshalBinary())
		for n := range data {
			if v.UnmarshalBinary(data[:n]) == nil || v.UnmarshalBinary(append(data[:len(data):len(data)], 0)) == nil {
				t.Errorf("%q is read from the wrong number of bytes", text)
			}
		}
	}
}

func TestBadStoredValuesChangeNothing(t *testing.T) {
	for data, want := range map[string]error{
		`200`: tower.ErrSyntax, `"uint7 1"`: ErrType, `"guint 1"`: ErrType, `"uint8 256"`: ErrOverflow, `"uint8 -1"`: ErrOverflow,
		`"Vuint8 -1"`: ErrOverflow, `"Vuint8 1/2"`: ErrOverflow, `"rational16 1/0"`: tower.ErrDivisionByZero, `"uint8 1x1"`: tower.ErrSyntax, `{"a":1}`: tower.ErrSyntax,
	} {
		v := val("int8 7")
		if err := json.Unmarshal([]byte(data), &v); !errors.Is(err, want) || show(v) != "int8 7" {
			t.Errorf("%s gives %s, %v, want %v", data, show(v), err, want)
		}
	}
}
