package radix48

import (
	"math"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/numtower/numtower/gen_asm/x86"
)

// A column may be negative, so each is raised by bias·R - bias. With a carry of bias into the lowest, those cancel but
// for a carry out of the top.
const bias = 1 << 12

// A constant is a vector of the table.
type constant int

const (
	highStart   constant = iota
	lowStart             // as the package's comment says
	bothStarts           // their sum
	bothBits             // the sum of their bits
	correction           // from four bothBits to a column's bias
	unitBinade           // 2^52, whose low bits read as an integer
	digitBytes           // from limbs 0 to 3 and 2 to 5 of a group, to its digits
	limbOrder            // those limbs
	vectorLimbs          // 8 in every limb
	constants
)

func table() (words []uint64) {
	const zeros = 0x8080 << digitBits
	every := func(w uint64) [lanes]uint64 { return [...]uint64{w, w, w, w} }
	high, low := math.Float64bits(0x1p100), math.Float64bits(0x1.8p52)
	for _, v := range [constants][lanes]uint64{
		highStart:   every(high),
		lowStart:    every(low),
		bothStarts:  every(math.Float64bits(0x1p100 + 0x1.8p52)),
		bothBits:    every(high + low),
		correction:  every(bias<<digitBits - bias - lanes*(high+low)),
		unitBinade:  every(math.Float64bits(0x1p52)),
		digitBytes:  {zeros | 0x050403020100, zeros | 0x0B0A09080706, zeros | 0x090807060504, zeros | 0x0F0E0D0C0B0A},
		limbOrder:   {1 << 32, 3<<32 | 2, 3<<32 | 2, 5<<32 | 4},
		vectorLimbs: every(8<<32 | 8),
	} {
		words = append(words, v[:]...)
	}
	return words
}

// A frame is a kernel's aligned vectors on the stack. Positions and lengths of vectors are held in bytes.
type frame struct {
	*x86.Func
	table, base reg.Register
}

// The first vectors of every frame.
const (
	spillAt = iota // columns on their way to the scalar registers
	shortAt        // the digits of the short operand
	longAt  = shortAt + shortGroups
)

func newFrame(f *x86.Func, vectors int) frame {
	m := frame{f, f.TableAddress("radix48", table()), f.GP64()}
	f.LEAQ(f.AllocLocal(vectorBytes*(vectors+1)).Offset(vectorBytes-1), m.base)
	f.ANDQ(operand.I8(-vectorBytes), m.base)
	return m
}

func vector(base reg.Register, i int) operand.Mem {
	return operand.Mem{Base: base, Disp: vectorBytes * i}
}

// local addresses the vector that lies offset bytes past vector i of the frame.
func (f frame) local(i int, offset reg.Register) operand.Mem {
	return operand.Mem{Base: f.base, Index: offset, Scale: 1, Disp: vectorBytes * i}
}

func (f frame) constant(c constant) operand.Mem { return vector(f.table, int(c)) }

func (f frame) load(from operand.Op) reg.VecVirtual {
	v := f.YMM()
	f.VMOVDQU(from, v)
	return v
}
