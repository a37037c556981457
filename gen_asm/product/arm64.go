package product

import (
	"github.com/numtower/numtower/gen_asm/arm"
	"github.com/numtower/numtower/gen_asm/linear"
)

// An armStrip multiplies the words in factor by those at x.
type armStrip struct {
	*arm.Func
	effect         linear.Effect
	z, x           arm.Reg
	factor, window []arm.Reg
}

func newARMStrip(f *arm.Func, effect linear.Effect, z, x arm.Reg, factor []arm.Reg) armStrip {
	s := armStrip{f, effect, f.Copy(z), f.Copy(x), factor, f.Regs(len(factor))}
	for _, w := range s.window {
		f.Op("MOVD", arm.ZR, w)
	}
	return s
}

// row multiplies the strip's first width words by word j of x. One carry chain adds the low halves of the products, and
// then another adds the high halves while the window slides.
func (s armStrip) row(width, j int) {
	s.Comment("window·B + z[j] = window + x[j]·strip")
	s.Scope(func() {
		multiplier, half, top := s.Copy(arm.Word(s.x, j)), s.Reg(), s.Reg()
		add := "ADDS"
		for i, w := range s.window[:width] {
			s.Op("MUL", multiplier, s.factor[i], half)
			s.Op(add, half, w)
			add = "ADCS"
		}
		s.Op("ADC", arm.ZR, arm.ZR, top)
		if s.effect == linear.Plus {
			s.Op("MOVD", arm.Word(s.z, j), half)
			s.Op("ADDS", half, s.window[0])
		} else {
			add = "ADDS"
		}
		s.Op("MOVD", s.window[0], arm.Word(s.z, j))
		for i, above := range append(s.window[1:width:width], top) {
			s.Op("UMULH", multiplier, s.factor[i], half)
			s.Op(add, half, above, s.window[i])
			add = "ADCS"
		}
	})
}

// rows emits n rows of the whole strip.
func (s armStrip) rows(n int) {
	for j := range n {
		s.row(len(s.window), j)
	}
}

func (s armStrip) advance(n int) {
	s.Advance(n, s.z)
	s.Advance(n, s.x)
}

// ramp emits the rows of a square that lie within the strip.
func (s armStrip) ramp() {
	for width := 1; width < len(s.window); width++ {
		s.row(width, width)
	}
	s.advance(len(s.window))
}

// rowsUntil loops over rows until x reaches end, and stores the window. Full strips do most of the work, and are unrolled.
func (s armStrip) rowsUntil(end arm.Reg) {
	step := func(n int) func() {
		return func() {
			s.rows(n)
			s.advance(n)
		}
	}
	unroll := 1
	if len(s.window) == stripWords {
		var odd arm.Reg
		s.Scope(func() { odd = s.Result("SUB", s.x, end) }) // dead once it is tested
		s.Unless(step(1), "TBZ", arm.Imm(3), odd)
		unroll = 2
	}
	s.Until(s.x, end, step(unroll))
	s.Store(s.z, 0, s.window)
}

// eachStripARM64 emits the odd strip of n words, and then the full ones. It consumes n.
func eachStripARM64(f *arm.Func, n arm.Reg, strip func(effect linear.Effect, width int)) {
	more := f.NewLabel("more")
	var last arm.Reg
	f.Scope(func() { last = f.Reg() }) // dead once a case is chosen
	f.Op("SUB", arm.Imm(1), n)
	f.Op("AND", arm.Imm(stripWords-1), n, last)
	f.Op("LSR", arm.Imm(3), n)
	f.Switch(last, 0, stripWords-1, func(last int) {
		strip(linear.Set, last+1)
		f.Op("B", more)
	})
	f.Label(more)
	f.Scope(func() {
		f.Unless(func() { f.Repeat(n, func() { strip(linear.Plus, stripWords) }) }, "CBZ", n)
	})
}

// fixedSizesARM64 runs body and returns, if n is at most one strip.
func fixedSizesARM64(f *arm.Func, n arm.Reg, body func(n int)) {
	f.Op("CMP", arm.Imm(stripWords), n)
	f.Unless(func() {
		f.Switch(n, 1, stripWords, func(n int) {
			body(n)
			f.Ret()
		})
	}, "BHI")
}

func mulARM64(f *arm.Func) {
	y, x, n, end, z := f.Base("y"), f.Base("x"), f.Len("y"), f.Len("x"), f.Base("z")
	f.Op("CMP", end, n)
	f.Unless(func() {
		fixedSizesARM64(f, n, func(n int) {
			s := newARMStrip(f, linear.Set, z, x, f.Load(y, 0, n))
			s.rows(n)
			f.Store(s.z, n, s.window)
		})
	}, "BNE")
	f.Op("ADD", arm.Shl(end, 3), x, end)
	eachStripARM64(f, n, func(effect linear.Effect, width int) {
		newARMStrip(f, effect, z, x, f.LoadNext(y, width)).rowsUntil(end)
		f.Advance(width, z)
	})
	f.Ret()
}

func sqrARM64(f *arm.Func) {
	z, x, n, end := f.Base("z"), f.Base("x"), f.Len("x"), f.Reg()
	f.Op("MOVD", arm.ZR, arm.Word(z, 0))
	fixedSizesARM64(f, n, func(n int) {
		f.Scope(func() {
			s := newARMStrip(f, linear.Set, z, x, f.Load(x, 0, n))
			s.ramp()
			f.Store(s.z, 0, s.window)
		})
		diagonalARM64(f, z, x, func(step func()) {
			for range n {
				step()
			}
		})
	})
	f.Op("ADD", arm.Shl(n, 3), x, end)
	eachStripARM64(f, n, func(effect linear.Effect, width int) {
		s := newARMStrip(f, effect, z, x, f.Load(x, 0, width))
		s.ramp()
		s.rowsUntil(end)
		f.Advance(2*width, z)
		f.Advance(width, x)
	})
	diagonalARM64(f, f.Base("z"), f.Base("x"), func(step func()) { f.Repeat(f.Len("x"), step) })
	f.Ret()
}

// diagonalARM64 doubles z by shifts and adds the squares of x's words, one in each step that repeat emits.
func diagonalARM64(f *arm.Func, z, x arm.Reg, repeat func(step func())) {
	below := f.Copy(arm.ZR)
	f.Op("CMN", arm.ZR, arm.ZR)
	repeat(func() {
		f.Scope(func() {
			f.Comment("z[2i, 2i+1] = 2·z[2i, 2i+1] + x[i]²")
			w, square := f.LoadNext(x, 1)[0], f.Regs(2)
			f.Op("MUL", w, w, square[0])
			f.Op("UMULH", w, w, square[1])
			for i, old := range f.Load(z, 0, 2) {
				f.Op("ADD", old, old, w)
				f.Op("ORR", arm.Shr(below, 63), w)
				f.Op("MOVD", old, below)
				f.Op("ADCS", w, square[i])
			}
			f.StoreNext(z, square)
		})
	})
}
