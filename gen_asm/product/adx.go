package product

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/numtower/numtower/gen_asm/linear"
	"github.com/numtower/numtower/gen_asm/x86"
)

// An adxStrip multiplies the words at factor by those at x. A full one takes every register, so the state between
// strips lives in the arguments' slots.
type adxStrip struct {
	*x86.Func
	effect       linear.Effect
	z, x, factor reg.Register
	window       []reg.Register
}

func newADXStrip(f *x86.Func, effect linear.Effect, width int, factor string) adxStrip {
	s := adxStrip{f, effect, f.Base("z"), f.Base("x"), f.Base(factor), make([]reg.Register, width)}
	for i := range s.window {
		s.window[i] = f.GP64()
	}
	return s
}

func (s adxStrip) clearWindow() {
	for _, w := range s.window {
		s.XORQ(w, w)
	}
}

// firstRow is row 0 on an empty window, which needs one carry chain.
func (s adxStrip) firstRow() {
	s.Comment("window·B + z[0] = x[0]·strip")
	lo, add := s.GP64(), s.ADDQ
	s.MOVQ(x86.Word(s.x, 0), reg.RDX)
	s.MULXQ(x86.Word(s.factor, 0), lo, s.window[0])
	s.MOVQ(lo, x86.Word(s.z, 0))
	for i := 1; i < len(s.window); i++ {
		s.MULXQ(x86.Word(s.factor, i), lo, s.window[i])
		add(lo, s.window[i-1])
		add = s.ADCQ
	}
	if len(s.window) > 1 {
		s.ADCQ(operand.U8(0), s.window[len(s.window)-1])
	}
}

// row multiplies the strip's first width words by x[j]. The carry flag adds the low halves of the products, and the
// overflow flag the old window.
func (s adxStrip) row(j, width int) {
	s.Comment("window·B + z[j] = window + x[j]·strip")
	lo, below := s.Zero(), reg.Register(s.Copy(s.window[0]))
	s.MOVQ(x86.Word(s.x, j), reg.RDX)
	if s.effect == linear.Plus {
		s.ADOXQ(x86.Word(s.z, j), below)
	}
	for i, w := range s.window[:width] {
		s.MULXQ(x86.Word(s.factor, i), lo, w)
		s.ADCXQ(lo, below)
		if i == 0 {
			s.MOVQ(below, x86.Word(s.z, j))
		}
		if i+1 < width {
			s.ADOXQ(s.window[i+1], w)
		}
		below = w
	}
	s.MOVL(operand.U32(0), lo.As32())
	s.ADOXQ(lo, below)
	s.ADCXQ(lo, below)
}

// ramp emits the rows of a square that lie within the strip, and steps past them.
func (s adxStrip) ramp() {
	s.clearWindow()
	for j := 1; j < len(s.window); j++ {
		s.row(j, j)
	}
	s.Advance(len(s.window), s.z, s.x)
}

// rowsUntil loops over one or more rows, until x reaches end.
func (s adxStrip) rowsUntil(end operand.Mem) {
	top := s.NewLabel("row")
	s.Here(top)
	s.row(0, len(s.window))
	s.Advance(1, s.z, s.x)
	s.CMPQ(s.x, end)
	s.JNE(top)
}

func (s adxStrip) storeWindow(at int) {
	for i, w := range s.window {
		s.MOVQ(w, x86.Word(s.z, at+i))
	}
}

// endOfX replaces x's length, in its slot, by the address of its end.
func endOfX(f *x86.Func) operand.Mem {
	end := f.GP64()
	f.LEAQ(operand.Mem{Base: f.Base("x"), Index: f.Len("x"), Scale: 8}, end)
	f.MOVQ(end, f.LenSlot("x"))
	return f.LenSlot("x")
}

// eachStripADX emits the odd strip of n words, and then full strips for as long as strip leaves the zero flag clear.
func eachStripADX(f *x86.Func, n reg.Register, strip func(effect linear.Effect, width int)) {
	more := f.NewLabel("more")
	f.DECQ(n)
	f.ANDQ(operand.U8(stripWords-1), n)
	f.Switch(n, 0, stripWords-1, func(last int) {
		strip(linear.Set, last+1)
		f.JMP(more)
	})
	f.Here(more)
	f.Unless(f.JEQ, func() {
		strip(linear.Plus, stripWords)
		f.JMP(more)
	})
}

func mulADX(f *x86.Func) {
	n := f.Len("y")
	f.CMPQ(n, f.LenSlot("x"))
	f.Unless(f.JNE, func() {
		fixedSizesADX(f, n, func(n int) {
			s := newADXStrip(f, linear.Set, min(n, stripWords), "y")
			s.firstRow()
			for j := 1; j < n; j++ {
				s.row(j, len(s.window))
			}
			s.storeWindow(n)
			for j := stripWords; j < n; j++ {
				rowInMemory(f, x86.Word(s.z, j), x86.Word(s.x, 0), n, x86.Word(s.factor, j))
			}
		})
	})
	end := endOfX(f)
	eachStripADX(f, n, func(effect linear.Effect, width int) {
		s := newADXStrip(f, effect, width, "y")
		s.clearWindow()
		s.rowsUntil(end)
		s.storeWindow(0)
		f.ADDQ(operand.U8(8*width), f.BaseSlot("z"))
		f.ADDQ(operand.U8(8*width), f.BaseSlot("y"))
		f.SUBQ(operand.U8(width), f.LenSlot("y"))
	})
	f.RET()
}

// rowInMemory adds factor times the n words at x to those at z, and sets the word above.
func rowInMemory(f *x86.Func, z, x operand.Mem, n int, factor operand.Mem) {
	f.Comment("z[:n+1] = z[:n] + x·factor")
	zero := f.Zero()
	f.MOVQ(factor, reg.RDX)
	var carry reg.Register
	for i := range n {
		lo, hi := f.GP64(), f.GP64()
		f.MULXQ(x.Offset(8*i), lo, hi)
		if i > 0 {
			f.ADOXQ(carry, lo)
		}
		f.ADCXQ(z.Offset(8*i), lo)
		f.MOVQ(lo, z.Offset(8*i))
		carry = hi
	}
	f.ADOXQ(zero, carry)
	f.ADCXQ(zero, carry)
	f.MOVQ(carry, z.Offset(8*n))
}

// longestFixedADX is the longest operand with straight-line code. Past one strip, the other rows go through memory.
const longestFixedADX = 12

// fixedSizesADX runs body and returns, if n is at most longestFixedADX.
func fixedSizesADX(f *x86.Func, n reg.Register, body func(n int)) {
	f.CMPQ(n, operand.U8(longestFixedADX))
	f.Unless(f.JHI, func() {
		f.Switch(n, 1, longestFixedADX, func(n int) {
			body(n)
			f.RET()
		})
	})
}

func sqrADX(f *x86.Func) {
	n := f.Len("x")
	f.MOVQ(operand.U32(0), x86.Word(f.Base("z"), 0))
	fixedSizesADX(f, n, func(n int) {
		width := min(n, stripWords)
		s := newADXStrip(f, linear.Set, width, "x")
		s.ramp()
		for j := range n - width {
			s.row(j, width)
		}
		s.storeWindow(n - width)
		z := func(i int) operand.Mem { return x86.Word(s.z, i-width) }
		for i := width; i < n-1; i++ {
			rowInMemory(f, z(2*i+1), x86.Word(s.factor, i+1), n-i-1, x86.Word(s.factor, i))
		}
		if zero := f.Zero(); n > width {
			f.MOVQ(zero, z(2*n-1))
		}
		for i := range n {
			diagonalADX(f, z(2*i), x86.Word(s.factor, i))
		}
	})
	end := endOfX(f)
	eachStripADX(f, n, func(effect linear.Effect, width int) {
		s := newADXStrip(f, effect, width, "x")
		s.ramp()
		f.CMPQ(s.x, end)
		f.Unless(f.JEQ, func() { s.rowsUntil(end) })
		s.storeWindow(0)
		f.ADDQ(operand.U32(16*width), f.BaseSlot("z"))
		f.ADDQ(operand.U8(8*width), f.BaseSlot("x"))
		f.CMPQ(f.Base("x"), end)
	})

	// Both slots now point at their slice's end. The loop leaves both carries alone.
	z, x, top, done := f.Base("z"), f.Base("x"), f.NewLabel("diagonal"), f.NewLabel("done")
	f.MOVQ(f.LenSlot("z"), reg.RCX)
	f.NEGQ(reg.RCX)
	f.Zero()
	f.Here(top)
	diagonalADX(f, operand.Mem{Base: z, Index: reg.RCX, Scale: 8}, operand.Mem{Base: x, Index: reg.RCX, Scale: 4})
	f.LEAQ(operand.Mem{Base: reg.RCX, Disp: 2}, reg.RCX)
	f.JumpIfCXIsZero(done)
	f.JMP(top)
	f.Here(done)
	f.RET()
}

// diagonalADX doubles two words of z on the carry flag, and adds the square of one word of x on the overflow flag.
func diagonalADX(f *x86.Func, z, x operand.Mem) {
	f.Comment("z[2i, 2i+1] = 2·z[2i, 2i+1] + x[i]²")
	lo, hi := f.GP64(), f.GP64()
	f.MOVQ(x, reg.RDX)
	f.MULXQ(reg.RDX, lo, hi)
	for i, half := range []reg.Register{lo, hi} {
		t := f.Copy(z.Offset(8 * i))
		f.ADCXQ(t, t)
		f.ADOXQ(half, t)
		f.MOVQ(t, z.Offset(8*i))
	}
}
