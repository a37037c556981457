package wasm

import "strings"

const gcPrefix = 0xFB

// opcodes maps an instruction's name to its encoding. Each row lists instructions with consecutive opcodes, and a dash
// stands for one that is left out.
var opcodes = func() map[string][]byte {
	const (
		comparisons = "eqz eq ne lt_s lt_u gt_s gt_u le_s le_u ge_s ge_u"
		arithmetic  = "clz ctz popcnt add sub mul div_s div_u rem_s rem_u and or xor shl shr_s shr_u"
	)
	table := map[string][]byte{}
	row := func(prefix, names string, code ...byte) {
		for i, name := range strings.Fields(names) {
			if name != "-" {
				table[prefix+name] = append([]byte{}, code...)
				table[prefix+name][len(code)-1] += byte(i)
			}
		}
	}
	row("", "unreachable - block loop if else", 0x00)
	row("", "end br br_if - return call", 0x0B)
	row("", "drop select", 0x1A)
	row("", "local.get local.set local.tee global.get global.set", 0x20)
	row("", "i32.const i64.const - f64.const", 0x41)
	row("i32.", comparisons, 0x45)
	row("i64.", comparisons, 0x50)
	row("f64.", "eq ne lt gt le ge", 0x61)
	row("i32.", arithmetic, 0x67)
	row("i64.", arithmetic, 0x79)
	row("f64.", "abs neg ceil floor trunc nearest sqrt add sub mul div min max copysign", 0x99)
	row("", "i32.wrap_i64 - - - - i64.extend_i32_s i64.extend_i32_u", 0xA7)
	row("f64.", "convert_i32_s convert_i32_u convert_i64_s convert_i64_u", 0xB7)
	row("", "i64.reinterpret_f64 - f64.reinterpret_i64", 0xBD)
	row("ref.", "null is_null - eq", 0xD0)
	row("struct.", "new - get - - set", gcPrefix, 0)
	row("array.", "new new_default new_fixed - - get - get_u set len fill copy", gcPrefix, 6)
	row("", "ref.test - ref.cast - - - - - ref.i31 i31.get_s", gcPrefix, 20) // a nullable type adds 1 to the first two
	return table
}()

var (
	numberTypes   = map[string]byte{"i32": 0x7F, "i64": 0x7E, "f64": 0x7C, "i8": 0x78}
	abstractHeaps = map[TypeName]byte{"any": 0x6E, "eq": 0x6D, "i31": 0x6C, "none": 0x71}
)

// The bytes that introduce types.
const (
	codeNoResult = 0x40
	codeRec      = 0x4E
	codeArray    = 0x5E
	codeStruct   = 0x5F
	codeFunc     = 0x60
	codeRefNull  = 0x63
	codeRef      = 0x64
)

// The sections, and the kinds of export.
const (
	sectionType     = 1
	sectionFunction = 3
	sectionGlobal   = 6
	sectionExport   = 7
	sectionCode     = 10

	exportFunc   = 0
	exportGlobal = 3
)
