package lanes

import (
	"fmt"
	"math"
	"slices"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/numtower/numtower/gen_asm/x86"
)

// Registers are assigned here, since AVX2 has none to spare. R15 is left for a plugin's loads of constants.
var (
	zAt, xAt, yAt, mAt, tAt = reg.RDI, reg.RSI, reg.RDX, reg.RBX, reg.R8
	zEnd, yStep             = reg.R9, reg.R10
	held, stream, sumAt     = reg.R11, reg.R12, reg.R13
	left, rows, counter     = reg.R14, reg.RCX, reg.RAX
)

// A unit emits the arithmetic of digits for one instruction set: IFMA on a whole block, or AVX2's doubles on half of one.
type unit struct {
	*x86.Func
	doubles bool
	width   int // of a vector, in bytes

	digit, factor, spare reg.Register
	highStart, lowStart  reg.Register // doubles
	mask                 reg.Register // IFMA
	pool                 []reg.Register

	columns []column
}

func onAVX2(body func(*unit)) func(*x86.Func) {
	return func(f *x86.Func) {
		u := &unit{
			Func: f, doubles: true, width: 32, digit: reg.Y0, factor: reg.Y1, spare: reg.Y2, highStart: reg.Y3, lowStart: reg.Y4,
			pool: []reg.Register{reg.Y5, reg.Y6, reg.Y7, reg.Y8, reg.Y9, reg.Y10, reg.Y11, reg.Y12, reg.Y13, reg.Y14, reg.Y15},
		}
		f.VMOVUPD(u.constant(math.Float64bits(highStart)), u.highStart)
		f.VMOVUPD(u.constant(math.Float64bits(highStart+lowStart)), u.lowStart)
		body(u)
	}
}

func onIFMA(body func(*unit)) func(*x86.Func) {
	return func(f *x86.Func) {
		u := &unit{
			Func: f, width: 64, digit: reg.Z0, factor: reg.Z1, spare: reg.Z2, mask: reg.Z3,
			pool: []reg.Register{
				reg.Z4, reg.Z5, reg.Z6, reg.Z7, reg.Z8, reg.Z9, reg.Z10, reg.Z11, reg.Z12, reg.Z13, reg.Z14, reg.Z15, reg.Z16,
				reg.Z17, reg.Z18, reg.Z19, reg.Z20, reg.Z21, reg.Z22, reg.Z23, reg.Z24, reg.Z25, reg.Z26, reg.Z27, reg.Z28,
			},
		}
		f.MOVQ(operand.U64(digitMask), counter)
		f.VPBROADCASTQ(counter, u.mask)
		body(u)
	}
}

// constant returns a vector in memory with the value in every lane.
func (u *unit) constant(value uint64) operand.Mem {
	return u.Table(fmt.Sprintf("lanes%dx%016x", u.width/8, value), slices.Repeat([]uint64{value}, u.width/8))
}

func (u *unit) digitMask() operand.Op {
	if u.doubles {
		return u.constant(digitMask)
	}
	return u.mask
}

func digitOf(block reg.Register, i int) operand.Mem {
	return operand.Mem{Base: block, Disp: digitStride * i}
}

// vectorOf addresses scratch, whose vectors have no gaps.
func (u *unit) vectorOf(base reg.Register, i int) operand.Mem {
	return operand.Mem{Base: base, Disp: u.width * i}
}

const modulusStride = 2 * digitStride

// modulusDigit addresses digit i of M from the start of the table.
func modulusDigit(table reg.Register, i int) operand.Mem { return digitOf(table, 1+2*i) }

// modulusFactor is modulusDigit in the form that multiplies.
func (u *unit) modulusFactor(table reg.Register, i int) operand.Mem {
	if u.doubles {
		return modulusDigit(table, i).Offset(digitStride)
	}
	return modulusDigit(table, i)
}

func (u *unit) step(pointer reg.Register, bytes int) {
	u.LEAQ(operand.Mem{Base: pointer, Disp: bytes}, pointer)
}

// ready puts a digit in the form that multiplies.
func (u *unit) ready(v reg.Register) {
	if u.doubles {
		magic := u.constant(math.Float64bits(1 << digitBits))
		u.VORPD(magic, v, v)
		u.VSUBPD(magic, v, v)
	}
}

// readyLow is ready for the low 52 bits of v, which are all that IFMA reads.
func (u *unit) readyLow(v reg.Register) {
	if u.doubles {
		u.VANDPD(u.digitMask(), v, v)
	}
	u.ready(v)
}

func (u *unit) loadDigit(from operand.Mem) {
	u.VMOVUPD(from, u.digit)
	u.ready(u.digit)
}

// begin loads the arguments that every kernel has, and leaves n in left.
func (u *unit) begin(hasY bool) {
	u.MOVQ(u.BaseSlot("z"), zAt)
	u.MOVQ(u.BaseSlot("x"), xAt)
	u.MOVQ(u.BaseSlot("m"), mAt)
	u.MOVQ(u.LenSlot("z"), zEnd)
	u.MOVQ(u.ArgSlot("n"), left)
	if hasY {
		u.MOVQ(u.BaseSlot("y"), yAt)
		u.IMUL3Q(operand.U8(digitStride), left, counter)
		u.XORL(yStep.As32(), yStep.As32())
		u.CMPQ(zEnd, u.LenSlot("y"))
		u.CMOVQEQ(counter, yStep)
	}
	u.LEAQ(operand.Mem{Base: zAt, Index: zEnd, Scale: 8}, zEnd)
}

// eachBlock runs body on every block, or on both halves of each, and returns from the kernel.
func (u *unit) eachBlock(hasY bool, body func()) {
	top, pointers := u.NewLabel("block"), []reg.Register{zAt, xAt, mAt}
	if hasY {
		pointers = append(pointers, yAt)
	}
	u.Here(top)
	body()
	if u.doubles {
		u.CMPQ(mAt, u.BaseSlot("m"))
		u.Advance(u.width/8, pointers...)
		u.JEQ(top)
		u.Advance(-digitStride/8, pointers...)
	}
	u.MOVQ(u.ArgSlot("n"), counter) // go vet takes IMUL3Q for a 32-bit read
	u.IMUL3Q(operand.U8(digitStride), counter, counter)
	u.ADDQ(counter, zAt)
	u.ADDQ(counter, xAt)
	if hasY {
		u.ADDQ(yStep, yAt)
	}
	u.CMPQ(zAt, zEnd)
	u.JNE(top)
	u.RetVector()
}
