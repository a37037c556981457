package wasmgc_test

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/numtower/numtower/tower"
	"github.com/numtower/numtower/tower/equal"
	"github.com/numtower/numtower/tower/wasmgc"
)

const boxIndex, vectorIndex, pointIndex = 1, 2, 3

// sameTag compares field 0 of two structs, from equal on.
func sameTag(index byte) func(equal.Level, uint32, uint32) []byte {
	get := func(local uint32) []byte {
		return slices.Concat([]byte{0x20}, leb(int(local)), []byte{0xFB, 2, index, 0})
	}
	return func(level equal.Level, x, y uint32) []byte {
		if level < equal.LevelEqual {
			return nil
		}
		return slices.Concat(get(x), get(y), []byte{0x46})
	}
}

// testHost has indices on both sides of 64 and 128, where signed and unsigned LEB128 grow.
var testHost = wasmgc.Host{
	Layout: wasmgc.Layout{Cons: 70, Symbol: 5, String: 63, Char: 64, Limbs: 126, Complex: 127, Bignum: 128, Float: 129, Ratio: 130},
	Entries: []wasmgc.Entry{
		{Index: boxIndex, Name: "box", Same: sameTag(boxIndex), DescendFrom: equal.LevelEqual, Fields: []uint32{1}},
		{Index: vectorIndex, Name: "vector", DescendFrom: equal.LevelEqualp},
		{Index: pointIndex, Name: "point", Same: sameTag(pointIndex)},
	},
	FirstSignature: 140, FirstFunction: 100, FirstGlobal: 3,
}

func leb(n int) []byte { return binary.AppendUvarint(nil, uint64(n)) }

func section(id byte, entries [][]byte) []byte {
	content := append(leb(len(entries)), slices.Concat(entries...)...)
	return slices.Concat([]byte{id}, leb(len(content)), content)
}

// hostModule is a caller's module: its own types, functions and globals around the runtime's, and exported constants.
func hostModule(constants []tower.Number) []byte {
	parts := must(wasmgc.Embed(testHost))
	own := map[uint32][]byte{boxIndex: {0x5F, 2, 0x7F, 0, 0x6E, 1}, vectorIndex: {0x5E, 0x6E, 1}, pointIndex: {0x5F, 2, 0x7F, 0, 0x7F, 0}}
	var types, exports [][]byte
	next := uint32(0)
	for _, group := range parts.Types {
		for ; next < group.Index; next++ {
			if own[next] == nil {
				own[next] = []byte{0x60, 0, 0}
			}
			types = append(types, own[next])
		}
		types, next = append(types, group.Definition), next+group.Count
	}
	export := func(name string, kind byte, index int) {
		exports = append(exports, slices.Concat(leb(len(name)), []byte(name), []byte{kind}, leb(index)))
	}
	funcTypes := slices.Repeat([][]byte{{0}}, int(testHost.FirstFunction))
	bodies := slices.Repeat([][]byte{{3, 0, 0x00, 0x0B}}, len(funcTypes)) // each traps
	for _, f := range parts.Functions {
		funcTypes, bodies = append(funcTypes, leb(int(f.Type))), append(bodies, f.Code)
		export(f.Name, 0, int(f.Index))
	}
	globals := append(slices.Repeat([][]byte{{0x7E, 0, 0x42, 0, 0x0B}}, int(testHost.FirstGlobal)), parts.Globals...)
	export("trap", 3, int(testHost.FirstGlobal))
	for i, x := range constants {
		export(fmt.Sprint("constant", i), 3, len(globals))
		globals = append(globals, slices.Concat([]byte{0x6E, 0}, must(testHost.Layout.Constant(x)), []byte{0x0B}))
	}
	return slices.Concat([]byte("\x00asm\x01\x00\x00\x00"),
		section(1, types), section(3, funcTypes), section(6, globals), section(7, exports), section(10, bodies))
}
