package radix52

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/numtower/numtower/gen_asm/x86"
)

// Eight digits are 52 bytes. Digit i starts in byte ⌊52i/8⌋, four bits up if i is odd.

func firstByte(digit int) int { return digit * digitBits / 8 }

func nibbleShifts(f *x86.Func) reg.VecVirtual {
	return f.Vector("nibbles52", []uint64{0, 4, 0, 4, 0, 4, 0, 4})
}

func digitMask(f *x86.Func) reg.VecVirtual { return f.Broadcast(1<<digitBits - 1) }

// The sizes of a slice's elements, as logarithms.
const (
	ofLimbs = operand.U8(2)
	ofWords = operand.U8(3)
)

// byteCount returns the size of a slice parameter in bytes.
func byteCount(f *x86.Func, name string, element operand.U8) reg.GPVirtual {
	n := f.Len(name)
	f.SHLQ(element, n)
	return n
}

// endOf returns the address past a slice parameter.
func endOf(f *x86.Func, name string) reg.GPVirtual {
	end := byteCount(f, name, ofWords)
	f.ADDQ(f.BaseSlot(name), end)
	return end
}

// A splitter holds the constants that turn words into digits.
type splitter struct {
	*x86.Func
	spread, nibbles reg.VecVirtual
	mask            reg.VecVirtual // nil leaves rubbish in the top 12 bits, which IFMA ignores
}

func newSplitter(f *x86.Func) splitter {
	spread := make([]byte, 64)
	for i := range spread {
		spread[i] = byte(firstByte(i/8) + i%8)
	}
	return splitter{Func: f, spread: f.Vector("spread52", x86.Bytes(spread)), nibbles: nibbleShifts(f)}
}

// lastBytes returns a window of 64 bytes that holds the 0 < left ≤ 64 at p, a mask of those, and in every byte minus
// their offset in the window. The window ends with them, or else starts with p's page: a masked access takes 500 cycles
// to ignore a page that has never been touched.
func lastBytes(f *x86.Func, p, left reg.GPVirtual) (window operand.Mem, wanted reg.OpmaskVirtual, moved reg.VecVirtual) {
	const pageBytes = 4096
	bits, offset, inPage := f.Copy(operand.I32(-1)), f.Copy(operand.U32(64)), f.Copy(p)
	wanted, moved = f.K(), f.ZMM()
	f.SUBQ(left, offset)
	f.ANDQ(operand.U32(pageBytes-1), inPage)
	f.CMPQ(inPage, offset)
	f.CMOVQCS(inPage, offset)
	f.BZHIQ(left, bits, bits)
	f.SHLXQ(offset, bits, bits)
	f.KMOVQ(bits, wanted)
	f.NEGQ(offset)
	f.VPBROADCASTB(offset.As32(), moved)
	return operand.Mem{Base: p, Index: offset, Scale: 1}, wanted, moved
}

// next stores the next vector of digits from the left > 0 bytes at x. It steps d, x and left, which sets the flags.
func (s splitter) next(d, x, left reg.GPVirtual) {
	v, tail, spread := s.ZMM(), s.NewLabel("tail"), s.NewLabel("spread")
	s.CMPQ(left, operand.U8(64))
	s.JLT(tail)
	s.VPERMB(x86.Word(x, 0), s.spread, v)
	s.JMP(spread)
	s.Here(tail)
	window, wanted, moved := lastBytes(s.Func, x, left)
	s.VMOVDQU8_Z(window, wanted, v)
	s.VPSUBB(moved, s.spread, moved) // places past the end wrap around to the bytes that were masked out
	s.VPERMB(v, moved, v)
	s.Here(spread)
	s.VPSRLVQ(s.nibbles, v, v)
	if s.mask != nil {
		s.VPANDQ(s.mask, v, v)
	}
	s.VMOVDQU64(v, x86.Word(d, 0))
	s.Advance(lanes, d)
	s.ADDQ(operand.U8(vectorBytes), x)
	s.SUBQ(operand.U8(vectorBytes), left)
}

// small splits a slice parameter of 1 to 64 limbs into as many vectors as it needs. It returns their number, and by
// how many bytes the last one is short, negated.
func (s splitter) small(digits operand.Mem, name string) (vectors, left reg.GPVirtual) {
	d, x, left, top := s.GP64(), s.Base(name), byteCount(s.Func, name, ofLimbs), s.NewLabel("split")
	s.LEAQ(digits, d)
	vectors = s.Zero()
	s.Here(top)
	s.INCQ(vectors)
	s.next(d, x, left)
	s.JGT(top)
	return vectors, left
}

// all stores digits up to end, and zeros once the bytes have run out.
func (s splitter) all(d, end, x, left reg.GPVirtual) {
	s.Until(d, end, func(next operand.LabelRef) {
		s.TESTQ(left, left)
		s.Unless(s.JLE, func() {
			s.next(d, x, left)
			s.JMP(next)
		})
		s.VMOVDQU64(s.Zero512(), x86.Word(d, 0))
		s.Advance(lanes, d)
	})
}

func split52(f *x86.Func) {
	s, d, end, x, left := newSplitter(f), f.Base("d"), endOf(f, "d"), f.Base("x"), byteCount(f, "x", ofWords)
	s.mask = digitMask(f)
	s.all(d, end, x, left)
	f.RetVector()
}
