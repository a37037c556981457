package arm

import "fmt"

// A Form is a NEON instruction without its registers. Go's assembler lacks most of them, so all are emitted as words,
// each with its standard spelling in a comment. A test has llvm-mc assemble those comments.
type Form struct {
	syntax string // with a verb for each register's number, the destination first
	bits   uint32
	fields []int // where each register's number goes
}

var (
	twoFields   = []int{0, 5}
	threeFields = []int{0, 5, 16}
	pairFields  = []int{0, 10, 5}
)

// Lanes is the width of a vector's lanes.
type Lanes uint32

// The widths.
const (
	Bytes Lanes = iota
	Halves
	Singles
	Doubles
)

func (l Lanes) String() string { return [...]string{"16b", "8h", "4s", "2d"}[l] }

func (l Lanes) bits() int { return 8 << l }

func unary(name string, l Lanes, bits uint32) Form {
	return Form{fmt.Sprintf("%s v%%d.%v, v%%d.%[2]v", name, l), bits, twoFields}
}

func binary(name string, l Lanes, bits uint32) Form {
	return Form{fmt.Sprintf("%s v%%d.%v, v%%d.%[2]v, v%%d.%[2]v", name, l), bits, threeFields}
}

func (l Lanes) sized(name string, bits uint32) Form { return binary(name, l, bits|uint32(l)<<22) }

// with appends a constant operand, whose field starts at a bit.
func (o Form) with(constant, field, at int) Form {
	return Form{fmt.Sprintf("%s, #%d", o.syntax, constant), o.bits | uint32(field)<<at, o.fields}
}

// The forms on doubles. FMLA and FMLS add a product to their destination, or subtract it, and round once.
var (
	FADD   = binary("fadd", Doubles, 0x4E60D400)
	FSUB   = binary("fsub", Doubles, 0x4EE0D400)
	FMUL   = binary("fmul", Doubles, 0x6E60DC00)
	FMLA   = binary("fmla", Doubles, 0x4E60CC00)
	FMLS   = binary("fmls", Doubles, 0x4EE0CC00)
	FNEG   = unary("fneg", Doubles, 0x6EE0F800)
	FRINTN = unary("frintn", Doubles, 0x4E618800) // to the nearest integer
	UCVTF  = unary("ucvtf", Doubles, 0x6E61D800)  // from an unsigned integer
)

// FCVTZS converts doubles to signed integers with that many bits beyond the point.
func FCVTZS(places int) Form {
	if places == 0 {
		return unary("fcvtzs", Doubles, 0x4EE1B800)
	}
	return unary("fcvtzs", Doubles, 0x4F00FC00).with(places, 128-places, 16)
}

// The forms on bytes. TBL picks bytes of its first source by those of its second, and gives 0 for an index past 15.
var (
	AND   = binary("and", Bytes, 0x4E201C00)
	ORR   = binary("orr", Bytes, 0x4EA01C00)
	TBL   = Form{"tbl v%d.16b, {v%d.16b}, v%d.16b", 0x4E000000, threeFields}
	UMAXV = Form{"umaxv b%d, v%d.16b", 0x6E30A800, twoFields}
	zero  = Form{"movi v%d.2d, #0", 0x6F00E400, []int{0}}
)

// Straddle gives the top half of its first source and the bottom half of its second.
var Straddle = binary("ext", Bytes, 0x6E000000).with(8, 8, 11)

// ADD adds integers.
func (l Lanes) ADD() Form { return l.sized("add", 0x4E208400) }

// SUB subtracts integers.
func (l Lanes) SUB() Form { return l.sized("sub", 0x6E208400) }

// MUL gives the low halves of products.
func (l Lanes) MUL() Form { return l.sized("mul", 0x4E209C00) }

// MLS subtracts products from its destination.
func (l Lanes) MLS() Form { return l.sized("mls", 0x6E209400) }

// SQDMULH gives the high halves of doubled signed products.
func (l Lanes) SQDMULH() Form { return l.sized("sqdmulh", 0x4E20B400) }

// UMAX gives the greater unsigned integers.
func (l Lanes) UMAX() Form { return l.sized("umax", 0x6E206400) }

// ZIP1 takes lanes from the bottom halves of its sources in turn.
func (l Lanes) ZIP1() Form { return l.sized("zip1", 0x4E003800) }

// ZIP2 takes lanes from the top halves of its sources in turn.
func (l Lanes) ZIP2() Form { return l.sized("zip2", 0x4E007800) }

// UADDLP adds neighbours into lanes of twice the width.
func (l Lanes) UADDLP() Form {
	return Form{fmt.Sprintf("uaddlp v%%d.%v, v%%d.%v", l+1, l), 0x6E202800 | uint32(l)<<22, twoFields}
}

// SHL shifts left.
func (l Lanes) SHL(n int) Form { return unary("shl", l, 0x4F005400).with(n, l.bits()+n, 16) }

// SLI shifts left, and keeps the destination's bits below.
func (l Lanes) SLI(n int) Form { return unary("sli", l, 0x6F005400).with(n, l.bits()+n, 16) }

// USHR shifts right, with zeros coming in.
func (l Lanes) USHR(n int) Form { return unary("ushr", l, 0x6F000400).with(n, 2*l.bits()-n, 16) }

// SSHR shifts right, with the sign coming in.
func (l Lanes) SSHR(n int) Form { return unary("sshr", l, 0x4F000400).with(n, 2*l.bits()-n, 16) }

func laneForm(syntax string, bits uint32, lane int) Form {
	return Form{fmt.Sprintf(syntax, lane), bits | uint32(lane)<<20, twoFields}
}

// DUP repeats one of two lanes.
func DUP(lane int) Form { return laneForm("dup v%%d.2d, v%%d.d[%d]", 0x4E080400, lane) }

func toGeneral(lane int) Form { return laneForm("umov x%%d, v%%d.d[%d]", 0x4E083C00, lane) }

func fromGeneral(lane int) Form { return laneForm("ins v%%d.d[%d], x%%d", 0x4E081C00, lane) }

func (l Lanes) spread() Form {
	return Form{fmt.Sprintf("dup v%%d.%v, %c%%d", l, "wwwx"[l]), 0x4E000C00 | 1<<(16+l), twoFields}
}

// transfer loads or stores one vector at an offset in bytes.
func transfer(load bool, offset int) Form {
	name, bits := "st", uint32(0x3C800000)
	if load {
		name, bits = "ld", 0x3CC00000
	}
	switch {
	case offset >= 0 && offset%VectorBytes == 0 && offset/VectorBytes < 1<<12:
		name, bits = name+"r", bits|1<<24|uint32(offset/VectorBytes)<<10
	case -256 <= offset && offset < 256:
		name, bits = name+"ur", bits|uint32(offset&0x1FF)<<12
	default:
		panic(fmt.Sprint("no load or store reaches the offset ", offset))
	}
	return Form{fmt.Sprintf("%s q%%d, [x%%d, #%d]", name, offset), bits, twoFields}
}

// transferPair is transfer for two vectors, if it reaches the offset.
func transferPair(load bool, offset int) (_ Form, ok bool) {
	name, bits, scaled := "stp", uint32(0xAD000000), offset/VectorBytes
	if load {
		name, bits = "ldp", 0xAD400000
	}
	return Form{fmt.Sprintf("%s q%%d, q%%d, [x%%d, #%d]", name, offset), bits | uint32(scaled&0x7F)<<15, pairFields},
		offset%VectorBytes == 0 && -64 <= scaled && scaled < 64
}

// encode returns the instruction on registers of these numbers, and its spelling.
func (o Form) encode(numbers ...int) (word uint32, spelling string) {
	word, arguments := o.bits, make([]any, len(numbers))
	for i, at := range o.fields {
		word, arguments[i] = word|uint32(numbers[i])<<at, numbers[i]
	}
	return word, fmt.Sprintf(o.syntax, arguments...)
}
