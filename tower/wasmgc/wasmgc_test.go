package wasmgc_test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/numtower/numtower/tower"
	"github.com/numtower/numtower/tower/equal"
	"github.com/numtower/numtower/tower/wasmgc"
)

// The bytes here are worked out from the WebAssembly specification.

func TestEncodingOfASmallModule(t *testing.T) {
	want := strings.Join(strings.Fields(`0061736d 01000000
		01 38 07  5f026e016e01 5f016e00 5e7801
		          4e05 5f027f00640700 5f017c00 5f026e006e00 5f026e006e00 5e7f01
		          5f017f00 60016e016e 60017f016e
		03 03 02  09 0a
		06 06 01  7f01 41000b
		07 12 02  07666978 6e756d70 0000  0474726170 0300
		0a 1c 02  0a 00 2000 fb146c 1001 0f 0b
		          0f 00 2000 0440 4101 fb1c 0f 0b d071 0f 0b`), "")
	if got := fmt.Sprintf("%x", must(wasmgc.Binary(wasmgc.EqualityLayout(), "fixnump"))); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestEncodingOfConstants(t *testing.T) {
	for text, want := range map[string]string{
		"63":          "413f fb1c",
		"64":          "41c000 fb1c",
		"-1073741824": "41808080807c fb1c",
		"1073741824":  "4100 418080808004 fb081201 fb000e",
		"-8589934591": "4101 417f 4101 fb081202 fb000e",
		"-1/2":        "417f fb1c 4102 fb1c fb000f",
		"-0.0":        "440000000000000080 fb0010",
		"#C(0 1)":     "4100 fb1c 4101 fb1c fb0011",
	} {
		if got := fmt.Sprintf("%x", must(wasmgc.Layout{}.Constant(tower.MustParse(text)))); got != strings.ReplaceAll(want, " ", "") {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
	if _, err := (wasmgc.Layout{}).Constant(must(tower.Complex(tower.Int(1), twoTo(-320_000)))); !errors.Is(err, tower.ErrTooLarge) {
		t.Errorf("a constant that engines refuse gives %v", err)
	}
}

func TestTheModuleHasNoImportsOrMemory(t *testing.T) {
	var ids []byte
	for rest := must(wasmgc.Binary(wasmgc.Layout{}))[8:]; len(rest) > 0; {
		size, n := binary.Uvarint(rest[1:])
		ids, rest = append(ids, rest[0]), rest[1+n+int(size):]
	}
	if want := []byte{1, 3, 6, 7, 10}; !bytes.Equal(ids, want) {
		t.Errorf("the sections are %v, and not types, functions, globals, exports and code: %v", ids, want)
	}
}

func TestOutputIsDeterministic(t *testing.T) {
	if !bytes.Equal(hostModule(nil), hostModule(nil)) || !bytes.Equal(must(wasmgc.Text(wasmgc.Layout{})), must(wasmgc.Text(wasmgc.TowerLayout()))) {
		t.Error("two runs differ")
	}
}

func TestOnlyWhatIsCalledIsEmitted(t *testing.T) {
	for _, c := range []struct {
		asked, present, absent string
		globals                int
	}{
		{"eql", "same_number", "same_string", 1},
		{"equal", "same_string", "karatsuba", 1},
		{"equalp", "fold", "prepend_digits", 2},
		{"quotient", "knuth_step", "lehmer_step", 1},
		{"add", "lehmer_step", "div_complex", 1},
	} {
		parts := must(wasmgc.Embed(testHost, c.asked))
		has := func(name string) bool {
			return slices.ContainsFunc(parts.Functions, func(f wasmgc.Function) bool { return f.Name == name })
		}
		if first := parts.Functions[0]; first.Name != c.asked || first.Index != testHost.FirstFunction {
			t.Errorf("%s: the first function is %s, at %d", c.asked, first.Name, first.Index)
		}
		if !has(c.present) || has(c.absent) || len(parts.Globals) != c.globals {
			t.Errorf("%+v: got %v, %v and %d globals", c, has(c.present), has(c.absent), len(parts.Globals))
		}
	}
}

func TestBadArgumentsAreNamed(t *testing.T) {
	check := func(want string, change func(h *wasmgc.Host), functions ...string) {
		t.Helper()
		host := testHost
		host.Entries = slices.Clone(host.Entries)
		change(&host)
		if _, err := wasmgc.Embed(host, functions...); !errors.Is(err, tower.ErrDomain) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	check(`no function "karatsuba"`, func(*wasmgc.Host) {}, "karatsuba")
	check("twice", func(*wasmgc.Host) {}, "add", "eq", "add")
	check("$cons and $char the same index", func(h *wasmgc.Host) { h.Layout.Char = h.Layout.Cons })
	check("consecutive", func(h *wasmgc.Host) { h.Layout.Limbs = 100 })
	check("engines allow", func(h *wasmgc.Host) { h.Layout.Cons = math.MaxUint32 })
	check("engines allow", func(h *wasmgc.Host) { h.FirstFunction = math.MaxUint32 })
	check("at least 131", func(h *wasmgc.Host) { h.FirstSignature = 130 })
	check("that of $float", func(h *wasmgc.Host) { h.Entries[0].Index = h.Layout.Float })
	check(`that of the entry "box"`, func(h *wasmgc.Host) { h.Entries[1].Index = boxIndex })
	check("among the", func(h *wasmgc.Host) { h.Entries[0].Index = h.FirstSignature + 1 })
	check("Level(9)", func(h *wasmgc.Host) { h.Entries[0].DescendFrom = 9 })
	check(":eql", func(h *wasmgc.Host) { h.Entries[0].DescendFrom = equal.LevelEql })
	check("needs DescendFrom", func(h *wasmgc.Host) { h.Entries[0].DescendFrom = 0 })

	bad := wasmgc.Layout{Cons: 1}
	_, binaryErr := wasmgc.Binary(bad)
	_, constantErr := bad.Constant(tower.Int(1))
	if !errors.Is(binaryErr, tower.ErrDomain) || !errors.Is(constantErr, tower.ErrDomain) {
		t.Errorf("a bad layout gives %v and %v", binaryErr, constantErr)
	}
}
